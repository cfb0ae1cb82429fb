# Sourced by the start scripts: builds a module when needed, and starts Java on it. For bash 3.2+.
#
#   build_module ROOT MODULE            makes sure that ROOT/MODULE/target/launch/lib is current
#   run_java HOME MAIN_CLASS [ARG...]   replaces the shell with Java, on the jars in HOME/lib
#
# Between the two, a script may add to the array jvm_options. Users add theirs in
# DIFFGRANGER_JAVA_OPTS, and choose a Java with JAVA_HOME.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

jvm_options=(
  --add-modules=jdk.incubator.vector
  --enable-native-access=ALL-UNNAMED
  # The heap may take most of the machine, but grows only as far as the live data demands.
  -XX:+UseSerialGC -XX:MaxRAMPercentage=85 -Xms192m -Xmn96m -XX:MinHeapFreeRatio=20
  # The default reserves 1 GiB, which counts against a limit on virtual memory.
  -XX:CompressedClassSpaceSize=128m
  # The JVM's own log would go to standard output, among the results.
  -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData
  -Djava.awt.headless=true
  # JavaCPP would cap the process at four times the heap, although a series lies outside the heap.
  -Dorg.bytedeco.javacpp.maxphysicalbytes=0
  -Dorg.nd4j.log.initialization=false
)

# Keeps to the quick compiler, which cannot compile the vector kernels, and to a small heap.
for_short_run() {
  jvm_options=("${jvm_options[@]:1}" -XX:TieredStopAtLevel=1 -Xms64m -Xmn24m)
  # Loops leave the interpreter sooner, and less inlining leaves the compiler less to do.
  jvm_options+=(-XX:Tier3BackEdgeThreshold=4000 -XX:C1MaxInlineSize=12)
}

# Huge pages spare a new heap most of its page faults, where Linux grants them on request.
if read -r huge_pages 2>/dev/null </sys/kernel/mm/transparent_hugepage/enabled &&
  [[ $huge_pages == *"[madvise]"* ]]; then
  jvm_options+=(-XX:+UseTransparentHugePages)
  # The same for the ND4J arrays, which come from the C library.
  export GLIBC_TUNABLES=glibc.malloc.hugetlb=1${GLIBC_TUNABLES:+:$GLIBC_TUNABLES}
fi

# The library spreads BLAS calls over threads of its own.
export OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1

# In the C locale, Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) [[ $OSTYPE == darwin* ]] || export LC_ALL=C.UTF-8 ;;
esac

fail() {
  printf 'diffgranger: %s\n' "$*" >&2
  exit 2
}

# Sets java_home and java_version, and refuses a Java that is too old, without the cost of starting it.
find_java() {
  local path line
  path=$(command -v "$java") ||
    fail "Java was not found${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}. Install JDK 17 or later."
  [[ -L $path ]] && path=$(readlink -f "$path" 2>/dev/null || echo "$path")
  java_home=${path%/bin/java} java_version=
  [[ -r $java_home/release ]] || return 0
  while read -r line; do
    [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] || continue
    java_version=${line#*=}
    # ND4J and JMH use sun.misc.Unsafe, which JDK 24 and later warn of.
    ((BASH_REMATCH[1] < 24)) || jvm_options+=(--sun-misc-unsafe-memory-access=allow)
    ((BASH_REMATCH[1] >= 17)) ||
      fail "Java 17 or later is needed, but $java_home has $java_version. Set JAVA_HOME."
  done <"$java_home/release"
}

# A folder counts as a source too, so that deleting a file is noticed.
is_built() {
  local root=$1 module=$2 stamp=$1/$2/target/launch/built part sources=()
  for part in core io simulations "$module"; do
    [[ $part == simulations && $module == cli ]] || sources+=("$root/$part/pom.xml" "$root/$part/src/main")
  done
  [[ -f $stamp && -z $(find "$root/pom.xml" "$root/.mvn" "${sources[@]}" -newer "$stamp" 2>/dev/null) ]]
}

build_module() {
  find_java
  is_built "$1" "$2" || (build_locked "$1" "$2") || exit
}

build_locked() {
  local root=$1 module=$2 target=$1/$2/target holder
  lock=$root/target/launch.lock
  command -v mvn >/dev/null || fail "Maven was not found. Install Maven 3.8 or later to build."
  mkdir -p "$root/target" "$target" && [[ -w $root/target ]] || fail "Cannot build in $root."
  until ln -sn "$$" "$lock" 2>/dev/null; do
    holder=$(readlink "$lock") || fail "Cannot create $lock."
    if kill -0 "$holder" 2>/dev/null; then sleep 1; else rm -f "$lock"; fi
  done
  trap 'rm -f "$lock"' EXIT
  is_built "$root" "$module" && return

  [[ -t 2 ]] && echo "Building diffgranger. The first build downloads about 200 MB." >&2
  rm -rf "$root"/*/target/launch.new "$target"/diffgranger-"$module"-*[0-9T].jar
  mkdir "$target/launch.new"
  : >"$target/launch.new/built"
  # A finished copy of the jars: a later build cannot change them under a running program.
  if ! (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip=true -pl "$module" -am package \
    dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory=target/launch.new/lib) \
    >"$target/launch.log" 2>&1 </dev/null; then
    cat "$target/launch.log" >&2
    echo "diffgranger: the build failed." >&2
    exit 1
  fi
  cp "$target"/diffgranger-"$module"-*[0-9T].jar "$target/launch.new/lib" || exit 1
  rm -rf "$target/launch"
  mv "$target/launch.new" "$target/launch"
  rm -rf "$root"/target/launch.new "$root"/*/target/launch.new
  # This build skipped the type checker, so the next full one must not take its classes as current.
  rm -rf "$root"/*/target/maven-status
}

# Passes standard error on, without the line that the JVM prints for the Vector API.
drop_incubator_warning() {
  local line
  trap '' INT
  while IFS= read -r line; do
    [[ $line == "WARNING: Using incubator modules: "* ]] && break
    printf '%s\n' "$line"
  done
  exec cat
}

run_java() {
  local home=$1 user_options
  shift
  read -r -a user_options <<<"${DIFFGRANGER_JAVA_OPTS:-}"
  # Java sees only the pipe to the filter, so it is told whether a terminal lies behind it.
  local terminal=false
  [[ -t 2 && ${TERM:-dumb} != dumb ]] && terminal=true
  exec "$java" "${jvm_options[@]}" -Ddiffgranger.terminal=$terminal \
    ${user_options[@]+"${user_options[@]}"} -cp "$home/lib/*" "$@" 2> >(drop_incubator_warning >&2)
}
