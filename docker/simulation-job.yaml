# Shares one simulation between pods. docs/simulation.md says how to run it and merge the results.
# It is not in kubernetes/, so that deploying the service does not start it.
apiVersion: batch/v1
kind: Job
metadata:
  name: interleaverd-simulation
  labels:
    app.kubernetes.io/name: interleaverd-simulation
spec:
  completionMode: Indexed
  # The number of slices, and how many of them run at once.
  completions: 20
  parallelism: 10
  backoffLimit: 6
  template:
    metadata:
      labels:
        # Not the service's name, or these pods would be sent its requests.
        app.kubernetes.io/name: interleaverd-simulation
    spec:
      # A slice that is run again gives the same counts.
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: simulate
          # No image is published: build one, push it, and name it here.
          image: interleaverd:0.1.0
          env:
            # At each point, in each slice.
            - name: FRAMES
              value: "1000000"
          command:
            - sh
            - -c
            - >-
              exec node dist/main.js simulate "$@" --json
              --frames "$FRAMES" --first-frame "$((JOB_COMPLETION_INDEX * FRAMES))"
            - simulate
          args:
            - ieee80222?stage=subcarrier&length=1440&option=a
            - ieee80222?stage=subcarrier&length=1440&option=b
            - --modulation=qpsk
            - --element=symbol
            - --channel=burst
            - --width=72
            - --eb-n0=4:1:8
            # As many as the CPU limit.
            - --threads=2
          resources:
            requests:
              cpu: "2"
              memory: 256Mi
            limits:
              cpu: "2"
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
