# shellcheck shell=bash disable=SC2154
# Part of submit.sh, whose variables it uses: builds the jar of a checkout.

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
  mvn -B -q -f "$root/pom.xml" -Dmaven.test.skip=true -Dassembly.skipAssembly -Dlauncher package </dev/null >"$root/target/build.log" 2>&1 || {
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
