# The service's settings. Any of them can be set again in the secret `interleaverd`, which wins.
apiVersion: v1
kind: ConfigMap
metadata:
  name: interleaverd
  labels:
    app.kubernetes.io/name: interleaverd
data:
  WORKERS: "2"
  # A pod gets SIGTERM before every node has stopped sending it requests.
  SHUTDOWN_DELAY_MS: "10000"
  SHUTDOWN_TIMEOUT_MS: "30000"
  # A scrape that follows the pod's annotations sends no key. Do not route /metrics in an Ingress.
  OPEN_METRICS: "true"
