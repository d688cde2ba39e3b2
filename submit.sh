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
# A checkout has a POM; the binary distribution has none.
if [[ -f $root/pom.xml ]]; then
  built=$root/target parts=$root/src/launcher
else
  built=$root/lib parts=$root/lib/launcher
fi
jar=$built/sigmax.jar
embedded=$built/spark
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# shellcheck source=src/launcher/cluster.sh
source "$parts/cluster.sh"
# shellcheck source=src/launcher/jvm.sh
source "$parts/jvm.sh"
# shellcheck source=src/launcher/settings.sh
source "$parts/settings.sh"

spark_options=(--class dev.sigmax.cli.Main)
while [[ ${1-} == -* ]]; do
  case $1 in
    -h | --help | --version) break ;;
    -v | --verbose | --supervise | --load-spark-defaults | --*=*) ;;
    --master | --deploy-mode | --name | -c | --conf | --properties-file | --extra-properties-file | \
      --driver-* | --executor-* | --total-executor-cores | --num-executors | --jars | --files | \
      --archives | --packages | --exclude-packages | --repositories | --queue | --proxy-user | \
      --principal | --keytab)
      (($# > 1)) || fail 2 "$1 needs a value."
      spark_options+=("$1")
      shift
      ;;
    *) fail 2 "$1 is no option of spark-submit. Sigmax's own options go after the command." ;;
  esac
  spark_options+=("$1")
  shift
done

command -v "$java" >/dev/null || fail 1 "$java was not found. Install Java 17, or correct JAVA_HOME."
if [[ $("$java" -fullversion 2>&1) =~ version\ \"([0-9]+) ]] && ((BASH_REMATCH[1] < 17)); then
  fail 1 "$java is older than Java 17, which Sigmax needs. Set JAVA_HOME to a newer one."
fi
if [[ -f $root/pom.xml ]]; then
  # shellcheck source=src/launcher/build.sh
  source "$parts/build.sh"
  build_if_stale
fi

if [[ -t 2 && ${TERM-dumb} != dumb ]]; then export SIGMAX_PROGRESS=${SIGMAX_PROGRESS-1}; fi

# In the C locale, which cron gives its jobs, Java 17 can't open a file whose name isn't ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) { export LC_ALL=C.UTF-8; } 2>/dev/null ;; esac

# Help needs no Spark, and must not be sent to a cluster.
for word in "${@:---help}"; do
  case $word in -h | --help | --version) exec "$java" -cp "$jar:$embedded/jars/*" dev.sigmax.cli.Main "$@" ;; esac
done

find_spark
merge_settings
mode=$(setting spark.submit.deployMode)
read_defaults
set_java_options

own_words=$#
submit() {
  set -- ${defaults[@]+"${defaults[@]}"} "$@"
  if [[ "$* $settings" =~ --packages|spark.jars.packages ]]; then spare_standard_output; fi
  if [[ -x $installed ]]; then exec "$installed" "$@"; fi
  ask_launcher "$@"
  if [[ $mode != cluster ]]; then
    find_archive
    go_through_launch "$own_words" ${sharing[@]+"${sharing[@]}"}
  fi
  exec "${jvm[@]}"
}

if [[ $mode == cluster ]]; then submit_to_cluster "$@"; fi
submit "${spark_options[@]}" "$jar" "$@"
