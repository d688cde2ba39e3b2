# A Kubernetes CronJob that runs Spark in local mode, inside its own pod. It has not been tried.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: sigmax-drift
spec:
  schedule: "30 2 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 2
      # Only exit code 1 is worth another try.
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: {operator: In, values: [2, 3, 4, 5]}
      template:
        spec:
          restartPolicy: Never
          containers:
            - name: sigmax
              image: REGISTRY/sigmax:TAG # Java 17, and Sigmax in /opt/sigmax, run once there
              command: [bash, -c]
              args:
                - /opt/sigmax/submit.sh run /data/drift.yaml --date "`date -u -d yesterday +%F`"
              resources:
                requests: {cpu: "4", memory: 6Gi}
              volumeMounts:
                - {name: data, mountPath: /data}
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: sigmax-data}
