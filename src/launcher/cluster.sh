# shellcheck shell=bash disable=SC2154
# Part of submit.sh, whose variables it uses: cluster deploy mode.

# A standalone worker gives a driver no option but the user's extraJavaOptions: neither our default,
# nor on Spark 3.5 the access that Spark itself needs on Java 17. So add both to the user's own.
cluster_java_options() {
  local package
  printf '%s --add-modules=jdk.incubator.vector' "$(setting spark.driver.extraJavaOptions)"
  for package in java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic} \
    jdk.internal.ref sun.{nio.ch,nio.cs,util.calendar}; do
    printf ' --add-opens=java.base/%s=ALL-UNNAMED' "$package"
  done
}

submit_and_wait() (
  submit --conf spark.master.rest.enabled=false "${spark_options[@]}" "${status[@]}" \
    --driver-java-options "$(cluster_java_options)" --conf "spark.sigmax.directory=$PWD" \
    --conf spark.standalone.submit.waitAppCompletion=true \
    --conf spark.yarn.submit.waitAppCompletion=true \
    --conf spark.kubernetes.submission.waitAppCompletion=true \
    "${SIGMAX_JAR:-$jar}" "$@"
)

# The driver's Java options are meant for the nodes, and may name what this machine lacks.
relay() (
  submit "${spark_options[@]}" "${status[@]}" --master local --deploy-mode client --driver-memory 512m \
    --driver-java-options -XX:TieredStopAtLevel=1 --conf spark.driver.defaultJavaOptions= \
    --class dev.sigmax.cli.Relay "$jar" "$@"
)

# Spark gives back neither the output nor the exit code of a driver that it runs elsewhere. So wait
# for it to end, and then fetch the file in which it has left them.
submit_to_cluster() {
  local said='' code=0
  local status=(--conf "spark.sigmax.status=.sigmax-status-$(od -An -N12 -tx1 /dev/urandom | tr -d ' \n')")
  if [[ " ${spark_options[*]} $* " =~ \ (-v|--verbose)\  ]]; then
    submit_and_wait "$@" >&2 || true
  else
    said=$(submit_and_wait "$@" 2>&1) || true
  fi
  relay "$@" || code=$?
  # On YARN, Spark answers every exit code but 0 with a stack trace. Only for a failure is it news.
  if ((code == 1)) && [[ -n $said ]]; then
    grep -vE '^(WARNING: |[[:space:]]+(at |\.\.\. [0-9]+ more))' <<<"$said" >&2 || true
  fi
  exit "$code"
}
