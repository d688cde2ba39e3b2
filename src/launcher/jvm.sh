# shellcheck shell=bash disable=SC2154,SC2034
# Part of submit.sh, whose variables it uses: the JVM's options, and its start where Spark has no script.

logging="\"-Dlog4j2.configurationFile=$root/conf/log4j2.properties\""

# For the JVM on this machine, with any Spark. The user's own options come later, and so win.
set_java_options() {
  local tuning=(
    # The optimising compiler is to take the kernels first, and to leave Spark's start alone.
    -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
    -XX:CompileCommand=quiet '-XX:CompileCommand=CompileThresholdScaling,dev.sigmax.kernel.*::*,0.1'
    # Else loading Spark's classes, and each growth of the heap, cost full collections. No more is touched than is used.
    -XX:MetaspaceSize=256m -XX:InitialRAMPercentage=25
  )
  # Fresh memory is much of a short run's time, and sparse products visit theirs at random.
  if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then tuning+=(-XX:+UseTransparentHugePages); fi
  export SPARK_SUBMIT_OPTS="$logging ${tuning[*]} ${SPARK_SUBMIT_OPTS-}"
  # Java's usual collector never moves a large array, so long vectors can fail in a half-empty heap.
  # Java refuses to start with two collectors, so one that the user has chosen stays.
  if ! grep -qsE 'Use[A-Za-z0-9]+GC' - "${SPARK_CONF_DIR:-$spark_home/conf}"/{spark-env.sh,java-opts} \
    <<<"${spark_options[*]} $(setting spark.driver.extraJavaOptions) $(setting spark.driver.defaultJavaOptions) ${defaults[*]-}
    $SPARK_SUBMIT_OPTS ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}"; then
    SPARK_SUBMIT_OPTS+=" -XX:+UseParallelGC -XX:NewRatio=3"
  fi
}

# Ivy writes to standard output while Spark fetches packages. So Spark gets standard error in its
# place, and Sigmax takes the real one back from descriptor 3.
spare_standard_output() {
  SPARK_SUBMIT_OPTS+=" --add-opens=java.base/java.io=ALL-UNNAMED -Dsigmax.output.descriptor=3"
  exec 3>&1 1>&2
}

# Sets "jvm" to the java command that Spark's launcher makes of the options, as bin/spark-submit does.
ask_launcher() {
  export SPARK_HOME=$spark_home
  local launcher=("$spark_home"/jars/spark-launcher_*.jar) word
  [[ -f ${launcher[0]} ]] || fail 1 "there is no Spark in $spark_home. Correct SPARK_HOME, or unset it."
  word=${launcher[0]##*spark-launcher_}
  export SPARK_SCALA_VERSION=${word%%-*}
  jvm=()
  while IFS= read -r -d '' word; do jvm+=("$word"); done < <(
    "$java" -Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "${launcher[0]}" \
      org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@"
  )
  # The first word is what came before the command; a line end follows its terminator.
  ((${#jvm[@]} > 2)) || fail 2 "Spark's launcher rejected the options before the command."
  jvm=("${jvm[1]#$'\n'}" "${jvm[@]:2}")
}

# Puts our jar first on that command's class path, and Launch before SparkSubmit. The first
# argument counts the words that are Sigmax's own; the others are options for Java.
go_through_launch() {
  local own=$1 at=1
  shift
  while [[ ${jvm[at]} != -cp ]]; do at=$((at + 1)); done
  jvm[at + 1]=$jar:${jvm[at + 1]}
  while [[ ${jvm[at]} != org.apache.spark.deploy.SparkSubmit ]]; do at=$((at + 1)); done
  jvm=("${jvm[0]}" "$@" "${jvm[@]:1:at-1}" dev.sigmax.cli.Launch "$own" "${jvm[@]:at+1}")
}

# Java writes the classes that it has loaded to the given file when it ends.
rehearse() (
  unset "${!SPARK_@}" HADOOP_CONF_DIR YARN_CONF_DIR
  ask_launcher --driver-java-options "$logging -XX:+UseParallelGC --add-modules=jdk.incubator.vector" \
    --driver-memory 512m --class dev.sigmax.cli.Rehearsal "$jar"
  go_through_launch 0 "-XX:ArchiveClassesAtExit=$1"
  SPARK_LOCAL_IP=127.0.0.1 "${jvm[@]}"
)

# A part of an archive would crash Java, so the file gets its name last. If anything fails, an empty
# one keeps later runs from trying again.
write_archive() {
  echo "sigmax: preparing Java for quick starts. This is done once." >&2
  local draft=$archive.$$.tmp
  if ! rehearse "$draft" </dev/null >"${archive%.jsa}.log" 2>&1 || [[ ! -f $draft ]]; then
    rm -f "$draft"
    touch "$draft"
  fi
  mv -f "$draft" "$archive"
}

lacks_archive() { [[ ! -e $archive || $jar -nt $archive ]]; }

# Sets "sharing" to the options that have Java map its classes from an archive, which halves the start.
find_archive() {
  sharing=()
  local folder=${SIGMAX_ARCHIVES-${jar%/*}} key
  [[ $spark_home == "$embedded" && -d $folder ]] || return 0
  key=$({ "$java" -Xinternalversion && cd -P "$embedded" && pwd; } 2>/dev/null | cksum) || return 0
  archive=$(CDPATH='' cd -- "$folder" && pwd)/classes-${key%% *}.jsa
  if [[ -w $folder ]] && lacks_archive; then
    (
      if command -v flock >/dev/null; then flock 9; fi
      if lacks_archive; then write_archive; fi
    ) 9<"$jar" || true
  fi
  # Java passes over an archive that doesn't fit, but would say so on standard output.
  if [[ -s $archive ]] && ! lacks_archive; then
    sharing=("-XX:SharedArchiveFile=$archive" '-Xlog:cds*=off')
  fi
}
