package io.codecbind.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.blackbox.closed.Parcel;
import java.io.InputStream;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathTest {
  @Test
  void aPackageThatIsNotOpenIsAMistakeInTheDeclaration(@TempDir Path folder) throws Exception {
    String file = Parcel.class.getName().replace('.', '/') + ".class";
    try (InputStream bytes = Parcel.class.getResourceAsStream("/" + file)) {
      Files.createDirectories(folder.resolve(file).getParent());
      Files.copy(bytes, folder.resolve(file));
    }
    Path descriptor = Files.writeString(folder.resolve("module-info.java"), "module parcels {}");
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-proc:none", descriptor.toString()))
        .isZero();
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(folder), ModuleFinder.of(), Set.of("parcels"));
    ClassLoader loader =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, getClass().getClassLoader())
            .findLoader("parcels");

    Expect.mistake(
        loader.loadClass(Parcel.class.getName()), "Open the package io.codecbind.blackbox.closed");
  }
}
