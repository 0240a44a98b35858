package io.codecbind.blackbox.generated;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Some declarations, compiled into a folder and loaded from there. */
final class Compiled extends URLClassLoader {
  Compiled(List<Declaration> declarations, Path folder) throws IOException {
    super(new URL[] {folder.toUri().toURL()}, Compiled.class.getClassLoader());
    StringWriter errors = new StringWriter();
    List<String> options = List.of("-parameters", "-proc:none", "-d", folder.toString());
    List<JavaFileObject> sources = declarations.stream().map(Compiled::source).toList();
    if (!ToolProvider.getSystemJavaCompiler()
        .getTask(errors, null, null, options, null, sources)
        .call()) {
      throw new IOException(errors.toString());
    }
  }

  Class<?> root(Declaration declaration) throws ClassNotFoundException {
    return loadClass(Declaration.PACKAGE + "." + declaration.name() + "$Root");
  }

  private static JavaFileObject source(Declaration declaration) {
    return new SimpleJavaFileObject(
        URI.create("string:///" + declaration.name() + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreErrors) {
        return declaration.source;
      }
    };
  }
}
