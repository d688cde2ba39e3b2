# shellcheck shell=bash disable=SC2154
# Part of submit.sh, whose variables it uses: cluster deploy mode.

# A standalone worker gives a driver no option but the user's extraJavaOptions: neither our default,
# nor on Spark 3.5 the access that Spark itself needs on Java 17. So add both to the user's own.
cluster_java_options() {
  local own word before='' package
  own=$(sed -nE 's/^[[:space:]]*spark.driver.extraJavaOptions[[:space:]=:]+//p' "$properties" 2>/dev/null || true)
  for word in "${spark_options[@]}"; do
    case $word in
      --driver-java-options=*) own=${word#*=} ;;
      *spark.driver.extraJavaOptions=*) own=${word#*spark.driver.extraJavaOptions=} ;;
      *) if [[ $before == --driver-java-options ]]; then own=$word; fi ;;
    esac
    before=$word
  done
  printf '%s --add-modules=jdk.incubator.vector' "$own"
  for package in java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic} \
    jdk.internal.ref sun.{nio.ch,nio.cs,util.calendar}; do
    printf ' --add-opens=java.base/%s=ALL-UNNAMED' "$package"
  done
}

# As Spark decides it: the option, then a --conf, then the properties file, then the environment.
deploy_mode() {
  local typed=" ${spark_options[*]} " pattern
  for pattern in '.* --deploy-mode[ =]([a-z]+) ' '.*[ =]spark.submit.deployMode=([a-z]+) '; do
    if [[ $typed =~ $pattern ]]; then
      echo "${BASH_REMATCH[1]}"
      return
    fi
  done
  if grep -qsE '^[[:space:]]*spark.submit.deployMode[[:space:]=:]+cluster' "$properties"; then
    echo cluster
  else
    echo "${DEPLOY_MODE-client}"
  fi
}

# Spark gives back neither the output nor the exit code of a driver that it runs elsewhere. So wait
# for it to end, and then fetch the file in which it has left them.
submit_to_cluster() {
  local status=(--conf "spark.sigmax.status=.sigmax-status-$(od -An -N12 -tx1 /dev/urandom | tr -d ' \n')")
  (submit --conf spark.master.rest.enabled=false "${spark_options[@]}" "${status[@]}" \
    --driver-java-options "$(cluster_java_options)" --conf "spark.sigmax.directory=$PWD" \
    --conf spark.standalone.submit.waitAppCompletion=true \
    --conf spark.yarn.submit.waitAppCompletion=true \
    --conf spark.kubernetes.submission.waitAppCompletion=true \
    "${SIGMAX_JAR:-$jar}" "$@") >&2 || true
  submit "${spark_options[@]}" "${status[@]}" --master local --deploy-mode client --driver-memory 512m \
    --class dev.sigmax.cli.Relay "$jar" "$@"
}
