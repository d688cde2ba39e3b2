#!/usr/bin/env bash
# Runs Sigmax through Spark's own SparkSubmit:
#
#     ./submit.sh [spark-submit options] COMMAND [arguments]
set -euo pipefail

fail() {
  echo "sigmax: $2" >&2
  exit "$1"
}

script=${BASH_SOURCE[0]}
while [[ -L $script ]]; do
  link=$(readlink "$script")
  if [[ $link == /* ]]; then script=$link; else script=$(dirname "$script")/$link; fi
done
root=$(CDPATH='' cd -- "$(dirname "$script")" && pwd)
jar=$root/target/sigmax.jar
embedded=$root/target/spark
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# A build that is under way, or was cut short, leaves this mark: its jar may lack the libraries.
unfinished=$root/target/unfinished

is_stale() {
  [[ ! -f $jar || ! -d $embedded/jars || -e $unfinished ]] ||
    [[ -n $(find "$root/pom.xml" "$root/src/main" -newer "$jar" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || fail 1 "building needs Maven. Install it and run this again."
  echo "sigmax: building target/sigmax.jar. The first time, this downloads Spark." >&2
  # Jars of versions that the POM no longer names must not stay on the class path.
  if [[ $root/pom.xml -nt $jar ]]; then rm -rf "$embedded"; fi
  touch "$unfinished"
  mvn -B -q -f "$root/pom.xml" -Dmaven.test.skip=true package </dev/null >"$root/target/build.log" 2>&1 || {
    tail -n 20 "$root/target/build.log" >&2
    fail 1 "the build failed; it needs a JDK of version 17 or later. See target/build.log."
  }
  rm "$unfinished"
}

# Runs that start together take turns, so that only the first one builds.
build_if_stale() {
  is_stale || return 0
  mkdir -p "$root/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    if is_stale; then build; fi
  ) 9>"$root/target/build.lock"
}

# Sets "defaults" to conf/sigmax.conf, less the settings that the given file has.
read_defaults() {
  local name value
  defaults=()
  while read -r name value || [[ -n $name ]]; do
    # A driver that asks for more than any worker has would wait for ever.
    if [[ $name == spark.driver.memory && $mode == cluster ]]; then continue; fi
    if [[ $name == spark.* ]] && ! grep -qsE "^[[:space:]]*${name}[[:space:]=:]" "$1"; then
      defaults+=(--conf "$name=${value%$'\r'}")
    fi
  done <"$root/conf/sigmax.conf"
}

# What bin/spark-submit does: Spark's launcher turns the options into a java command.
submit_with_jars_of() {
  export SPARK_HOME=$1
  local launcher=("$1"/jars/spark-launcher_*.jar) word words=()
  [[ -f ${launcher[0]} ]] || fail 1 "there is no Spark in $1. Correct SPARK_HOME, or unset it."
  word=${launcher[0]##*spark-launcher_}
  export SPARK_SCALA_VERSION=${word%%-*}
  shift
  while IFS= read -r -d '' word; do words+=("$word"); done < <(
    "$java" -Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "${launcher[0]}" \
      org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@"
  )
  # The first word is what came before the command; a line end follows its terminator.
  ((${#words[@]} > 2)) || fail 2 "Spark's launcher rejected the options before the command."
  exec "${words[1]#$'\n'}" "${words[@]:2}"
}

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

spark_options=(--class dev.sigmax.cli.Main)
properties=
while [[ ${1-} == -* ]]; do
  case $1 in
    -h | --help | --version) break ;;
    --properties-file=*) properties=${1#*=} ;;
    -v | --verbose | --supervise | --load-spark-defaults | --*=*) ;;
    --master | --deploy-mode | --name | -c | --conf | --properties-file | --extra-properties-file | \
      --driver-* | --executor-* | --total-executor-cores | --num-executors | --jars | --files | \
      --archives | --packages | --exclude-packages | --repositories | --queue | --proxy-user | \
      --principal | --keytab)
      (($# > 1)) || fail 2 "$1 needs a value."
      if [[ $1 == --properties-file ]]; then properties=$2; fi
      spark_options+=("$1")
      shift
      ;;
    *) fail 2 "$1 is no option of spark-submit. Sigmax's own options go after the command." ;;
  esac
  spark_options+=("$1")
  shift
done

command -v "$java" >/dev/null || fail 1 "$java was not found. Install Java 17, or correct JAVA_HOME."
build_if_stale

if [[ -n ${SPARK_HOME-} ]]; then
  spark_home=$SPARK_HOME
  installed=$SPARK_HOME/bin/spark-submit
elif installed=$(command -v spark-submit); then
  spark_home=$(dirname "$(readlink -f "$installed")")/..
else
  spark_home=$embedded
fi

properties=${properties:-${SPARK_CONF_DIR:-$spark_home/conf}/spark-defaults.conf}
mode=$(deploy_mode)
read_defaults "$properties"

export SPARK_SUBMIT_OPTS="\"-Dlog4j2.configurationFile=$root/conf/log4j2.properties\" ${SPARK_SUBMIT_OPTS-}"
# Java's usual collector never moves a large array, so long vectors can fail in a half-empty heap.
# Java refuses to start with two collectors, so one that the user has chosen stays.
if ! grep -qsE 'Use[A-Za-z0-9]+GC' - "$properties" "${SPARK_CONF_DIR:-$spark_home/conf}"/{spark-env.sh,java-opts} \
  <<<"${spark_options[*]} ${defaults[*]-} $SPARK_SUBMIT_OPTS ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}"; then
  SPARK_SUBMIT_OPTS+=" -XX:+UseParallelGC -XX:NewRatio=3"
fi
if [[ -t 2 && ${TERM-dumb} != dumb ]]; then export SIGMAX_PROGRESS=${SIGMAX_PROGRESS-1}; fi

# In the C locale, which cron gives its jobs, Java 17 can't open a file whose name isn't ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) { export LC_ALL=C.UTF-8; } 2>/dev/null ;; esac

# Help needs no Spark, and must not be sent to a cluster.
for word in "${@:---help}"; do
  case $word in -h | --help | --version) exec "$java" -cp "$jar:$embedded/jars/*" dev.sigmax.cli.Main "$@" ;; esac
done

submit() {
  set -- ${defaults[@]+"${defaults[@]}"} "$@"
  if [[ -x $installed ]]; then exec "$installed" "$@"; fi
  submit_with_jars_of "$spark_home" "$@"
}

if [[ $mode != cluster ]]; then submit "${spark_options[@]}" "$jar" "$@"; fi

# Spark gives back neither the output nor the exit code of a driver that it runs elsewhere. So wait
# for it to end, and then fetch the file in which it has left them.
status=(--conf "spark.sigmax.status=.sigmax-status-$(od -An -N12 -tx1 /dev/urandom | tr -d ' \n')")
(submit --conf spark.master.rest.enabled=false "${spark_options[@]}" "${status[@]}" \
  --driver-java-options "$(cluster_java_options)" --conf "spark.sigmax.directory=$PWD" \
  --conf spark.standalone.submit.waitAppCompletion=true \
  --conf spark.yarn.submit.waitAppCompletion=true \
  --conf spark.kubernetes.submission.waitAppCompletion=true \
  "${SIGMAX_JAR:-$jar}" "$@") >&2 || true
submit "${spark_options[@]}" "${status[@]}" --master local --deploy-mode client --driver-memory 512m \
  --class dev.sigmax.cli.Relay "$jar" "$@"
