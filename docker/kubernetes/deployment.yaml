apiVersion: apps/v1
kind: Deployment
metadata:
  name: interleaverd
  labels:
    app.kubernetes.io/name: interleaverd
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: interleaverd
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: interleaverd
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Longer than SHUTDOWN_DELAY_MS, SHUTDOWN_TIMEOUT_MS and the 5 s that closing may take.
      terminationGracePeriodSeconds: 50
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: interleaverd
      containers:
        - name: interleaverd
          # No image is published: build one, push it, and name it here.
          image: interleaverd:0.1.0
          ports:
            - name: http
              containerPort: 8080
          # A later source wins. `env` would win over both, so there is none.
          envFrom:
            - configMapRef:
                name: interleaverd
            # API_KEYS, and any other setting.
            - secretRef:
                name: interleaverd
                optional: true
          resources:
            requests:
              cpu: 500m
              memory: 768Mi
            # A core for each worker, and one for the thread that answers probes and cached calls.
            limits:
              cpu: "3"
              memory: 2Gi
          startupProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 1
            failureThreshold: 30
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 2
            timeoutSeconds: 2
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
