# shellcheck shell=bash disable=SC2154,SC2034
# Part of submit.sh, whose variables it uses: which Spark runs, and with what settings.

# Sets "spark_home", and "installed" to that Spark's own script, if it has one.
find_spark() {
  if [[ -n ${SPARK_HOME-} ]]; then
    spark_home=$SPARK_HOME
    installed=$SPARK_HOME/bin/spark-submit
  elif ! installed=$(command -v spark-submit); then
    spark_home=$embedded
  elif [[ -f ${installed%/*}/find-spark-home ]]; then
    # shellcheck disable=SC2016
    spark_home=$(bash -c 'source "${0%/*}/find-spark-home"; echo "$SPARK_HOME"' "$installed")
  else
    spark_home=$(dirname "$(readlink -f "$installed")")/..
  fi
}

# A wrapper, as some distributions have, doesn't show where its Spark is.
is_wrapper() { [[ -x $installed && ! -d $spark_home/jars && ! -d $spark_home/conf ]]; }

# Runs the class Settings in the environment that Spark's scripts would make.
ask_spark_home() (
  export SPARK_HOME=$spark_home
  local jars=$spark_home/jars
  [[ -d $jars ]] || jars=$embedded/jars
  if [[ -f $spark_home/bin/load-spark-env.sh ]]; then
    set +eu
    # shellcheck source=/dev/null
    source "$spark_home/bin/load-spark-env.sh"
  fi
  "$java" -Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "-Dlog4j2.configurationFile=$root/conf/log4j2.properties" \
    -cp "$jars/*:$jar:${SPARK_DIST_CLASSPATH-}" dev.sigmax.cli.Settings "$@"
)

# With a file of ours in place of the defaults, which might start an agent or fetch packages.
ask_wrapper() {
  "$installed" --properties-file "$root/conf/sigmax.conf" --master local --deploy-mode client \
    --driver-memory 512m --class dev.sigmax.cli.Settings "$jar" "$@"
}

# Sets "settings" to a line NAME=VALUE for each, as Spark merges them from its options, files and
# environment. That takes a second, so it is left out where the typed options are all there is.
merge_settings() {
  local conf=${SPARK_CONF_DIR:-$spark_home/conf} asked=("${spark_options[@]}" "$jar") answer=
  if is_wrapper; then answer=$(ask_wrapper "${asked[@]}" 2>/dev/null </dev/null) || true; fi
  if [[ $answer != *'spark.submit.deployMode='* && $answer != *'sigmax.mistake='* ]] &&
    [[ -e $conf/spark-defaults.conf || -e $conf/spark-env.sh || -n ${DEPLOY_MODE-}${MASTER-} ||
    ${spark_options[*]} =~ properties-file|deploy-?[mM]ode|yarn|k8s: ]]; then
    answer=$(ask_spark_home "${asked[@]}" </dev/null) ||
      fail 1 "the Spark in $spark_home doesn't start. Correct SPARK_HOME or JAVA_HOME."
  fi
  settings=$answer
  if has_setting sigmax.mistake; then fail 2 "$(setting sigmax.mistake)"; fi
}

has_setting() { [[ $'\n'$settings == *$'\n'"$1="* ]]; }

setting() {
  local rest=$'\n'$settings
  has_setting "$1" || return 0
  rest=${rest#*$'\n'"$1="}
  printf '%s' "${rest%%$'\n'*}"
}

# Prints a setting as the user has it. The last one that was typed wins over any file's.
given_setting() {
  local word value
  value=$(setting "$1")
  for word in "${spark_options[@]}"; do
    word=${word#--conf=}
    if [[ $word == "$1="* ]]; then value=${word#*=}; fi
  done
  printf '%s' "$value"
}

# Sets "defaults" to conf/sigmax.conf, less what the user has set. Typed options come later, and so win.
# Java options are no alternatives, so ours are appended to the user's.
read_defaults() {
  local name value given
  defaults=()
  while read -r name value || [[ -n $name ]]; do
    # A driver that asks for more than any worker has would wait for ever.
    if [[ $name == spark.driver.memory && ($mode == cluster || -n ${SPARK_DRIVER_MEMORY-}) ]]; then continue; fi
    value=${value%$'\r'} given=
    if [[ $name == spark.*.defaultJavaOptions ]]; then given=$(given_setting "$name"); fi
    if [[ -n $given ]]; then
      if [[ $given != *"$value"* ]]; then spark_options+=(--conf "$name=$given $value"); fi
    elif [[ $name == spark.* ]] && ! has_setting "$name"; then
      defaults+=(--conf "$name=$value")
    fi
  done <"$root/conf/sigmax.conf"
}
