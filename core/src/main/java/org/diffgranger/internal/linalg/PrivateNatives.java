package org.diffgranger.internal.linalg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;

/**
 * Keeps our native libraries apart from those of a host with a BLAS of its own, such as Python.
 *
 * <p>Linux binds a name like {@code libopenblas.so.0} to whichever library of that name came first,
 * and a symbol like {@code cblas_dgemm} to any that the host has made global. Either mixes two
 * builds of OpenBLAS, which crashes or silently swaps one for the other. So such a process loads
 * copies whose names nothing else has.
 *
 * <p>A plain Java program that holds no BLAS keeps the usual names, by which other JavaCPP
 * libraries find OpenBLAS. The system property {@code diffgranger.privateNatives}, true or false,
 * overrides the choice.
 */
public final class PrivateNatives {
  private static final String OPENBLAS = "libopenblas.so.0";

  /** The libraries that a host may have too, each after those that it needs. */
  private static final List<String> COMMON =
      List.of("libquadmath.so.0", "libgfortran.so.5", "libgomp.so.1", OPENBLAS);

  private static final List<String> BINDINGS =
      List.of("jniopenblas_nolapack", "jniopenblas", "nd4jcpu", "jnind4jcpu");

  /** What JavaCPP would load ahead of the bindings, from its jars or else from the system. */
  private static final List<String> PRELOADS =
      List.of(
          "gcc_s@.1.1",
          "gcc_s@.1",
          "quadmath@.0",
          "gfortran@.5",
          "gfortran@.4",
          "gfortran@.3",
          "gomp@.1",
          "openblas@.0",
          "openblas@.0#openblas@.0",
          "openblas@.0#openblas_nolapack@.0",
          "openblas_nolapack@.0");

  /** What the bindings call, and what {@link BlasThreads} looks up. */
  private static final String SYMBOLS = "(cblas|LAPACKE)_.*|blas_cpu_number|goto_set_num_threads";

  private static volatile boolean active;

  private PrivateNatives() {}

  /**
   * Writes the copies into a folder. One named {@code natives} beside the jars is used as it is.
   */
  public static void main(String[] arguments) throws IOException {
    unpack(originals(), Path.of(arguments[0]));
  }

  static boolean isActive() {
    return active;
  }

  /** Makes JavaCPP load the copies, if this process needs them. Call it before anything loads. */
  static void install() {
    if (!isPossible()) {
      return;
    }
    try {
      Optional<Path> folder = besideTheJars();
      if (folder.isEmpty() && isNeeded()) {
        folder = cached();
      }
      if (folder.isPresent()) {
        load(folder.get());
        active = true;
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("Cannot prepare private copies of the native libraries.", e);
    }
  }

  /** Not if the program has itself chosen where OpenBLAS comes from, or has loaded it. */
  private static boolean isPossible() {
    return !"false".equals(System.getProperty("org.bytedeco.javacpp.findLibraries"))
        && System.getProperty("org.bytedeco.openblas.load") == null
        && "Linux".equals(System.getProperty("os.name"))
        && !Loader.getLoadedLibraries().containsKey(BINDINGS.get(0));
  }

  private static boolean isNeeded() throws IOException {
    String told = System.getProperty("diffgranger.privateNatives");
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    // Java inside another program, which may load its BLAS at any time.
    if (System.getProperty("sun.java.launcher") == null) {
      return true;
    }
    Path maps = Path.of("/proc/self/maps");
    return Files.isReadable(maps)
        && Pattern.compile("/lib[^/\n]*(blas|lapack|mkl)[^/\n]*\n")
            .matcher(Files.readString(maps, ISO_8859_1))
            .find();
  }

  private static Optional<Path> besideTheJars() {
    CodeSource code = PrivateNatives.class.getProtectionDomain().getCodeSource();
    URL jar = code == null ? null : code.getLocation();
    if (jar == null || !jar.toString().matches("file:/.*\\.jar")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(jar.toURI()).resolveSibling("natives"))
          .filter(folder -> Files.exists(folder.resolve(renamed(OPENBLAS))));
    } catch (URISyntaxException | IllegalArgumentException notAPlainFile) {
      return Optional.empty();
    }
  }

  /** Empty if the class path has no natives, which JavaCPP then reports. */
  private static Optional<Path> cached() throws IOException {
    Map<String, URL> originals = originals();
    if (!originals.containsKey(OPENBLAS)) {
      return Optional.empty();
    }
    // Other builds of the libraries, or other renamings, get another folder.
    StringBuilder identity = new StringBuilder(SYMBOLS + renamed(OPENBLAS));
    for (URL original : originals.values()) {
      identity.append(' ').append(size(original));
    }
    String name = "diffgranger-" + Integer.toHexString(identity.toString().hashCode());
    Path folder = Loader.getCacheDir().toPath().resolve(name);
    unpack(originals, folder);
    return Optional.of(folder);
  }

  /** The libraries on the class path, by their files' names. */
  private static Map<String, URL> originals() {
    Map<String, URL> found = new LinkedHashMap<>();
    for (String file :
        Stream.concat(COMMON.stream(), BINDINGS.stream().map(System::mapLibraryName)).toList()) {
      for (String place :
          List.of("/org/bytedeco/openblas/", "/org/nd4j/linalg/cpu/nativecpu/bindings/")) {
        URL url = PrivateNatives.class.getResource(place + Loader.getPlatform() + "/" + file);
        if (url != null) {
          found.putIfAbsent(file, url);
        }
      }
    }
    return found;
  }

  /** A copy appears whole or not at all, so processes may do this at once. */
  private static void unpack(Map<String, URL> originals, Path folder) throws IOException {
    Map<String, String> names = new HashMap<>();
    originals.keySet().forEach(file -> names.put(file, renamed(file)));
    // JavaCPP would make a second copy under this name.
    names.put("libopenblas_nolapack.so.0", renamed(OPENBLAS));
    Files.createDirectories(folder);
    for (Map.Entry<String, URL> original : originals.entrySet()) {
      Path copy = folder.resolve(renamed(original.getKey()));
      if (Files.exists(copy) && Files.size(copy) == size(original.getValue())) {
        continue;
      }
      Path draft = folder.resolve(UUID.randomUUID() + ".part");
      try (InputStream bytes = original.getValue().openStream()) {
        Files.copy(bytes, draft);
        SharedObject.edit(
            draft,
            library -> {
              library.renameLibraries(names);
              library.renameSymbols(Pattern.compile(SYMBOLS).asMatchPredicate());
              if (original.getKey().equals(OPENBLAS)) {
                library.bindToItself();
              }
            });
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    }
  }

  private static long size(URL resource) throws IOException {
    return resource.openConnection().getContentLengthLong();
  }

  private static String renamed(String file) {
    return COMMON.contains(file) ? file.replaceFirst("lib", "dg_") : file;
  }

  /**
   * JavaCPP has no setting for the file of one library, so this fills in its record of where it has
   * found each. It skips a library for which that record is empty.
   */
  private static void load(Path folder) throws IOException, ReflectiveOperationException {
    for (String file : COMMON) {
      Path copy = folder.resolve(renamed(file)).toAbsolutePath();
      if (Files.exists(copy)) {
        System.load(copy.toString());
      }
    }
    Field field = Loader.class.getDeclaredField("foundLibraries");
    field.setAccessible(true);
    @SuppressWarnings("unchecked")
    Map<String, URL[]> found = (Map<String, URL[]>) field.get(null);
    PRELOADS.forEach(name -> found.put(name, new URL[0]));
    for (String name : BINDINGS) {
      found.put(name, new URL[] {folder.resolve(System.mapLibraryName(name)).toUri().toURL()});
    }
  }
}
