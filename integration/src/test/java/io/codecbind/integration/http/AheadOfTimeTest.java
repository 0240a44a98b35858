package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.codecbind.integration.Web;
import io.codecbind.integration.shop.Shop;
import io.codecbind.spring.autoconfigure.CodecbindAutoConfiguration;
import io.codecbind.types.Email;
import io.codecbind.types.Port;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.ReflectionHintsPredicates;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.boot.SpringApplicationAotProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

class AheadOfTimeTest {

  private static Class<?> shop(String nested) throws ClassNotFoundException {
    return Class.forName(Shop.class.getName() + "$" + nested);
  }

  @Test
  void hintsCoverAllThatIsReachable() throws Exception {
    AnnotationConfigApplicationContext context =
        new AnnotationConfigApplicationContext(CodecbindAutoConfiguration.class);
    context.registerBean(Shop.class);
    AutoConfigurationPackages.register(context, Shop.class.getPackageName());
    InMemoryGeneratedFiles files = new InMemoryGeneratedFiles();
    RuntimeHints hints = new RuntimeHints();
    // The real one is built differently in Spring 7.0 and 7.1.
    GenerationContext generation = mock(GenerationContext.class);
    when(generation.getRuntimeHints()).thenReturn(hints);
    when(generation.getGeneratedFiles()).thenReturn(files);
    AotServices.factories().load(BeanFactoryInitializationAotProcessor.class).stream()
        .filter(processor -> processor.getClass().getName().startsWith("io.codecbind."))
        .forEach(
            processor ->
                processor.processAheadOfTime(context.getBeanFactory()).applyTo(generation, null));
    context.close();

    ReflectionHintsPredicates reflection = RuntimeHintsPredicates.reflection();
    List<Class<?>> types = new ArrayList<>(List.of(Email.class, Port.class));
    for (String nested :
        List.of(
            "Order",
            "Line",
            "Named",
            "Size",
            "Payment$Invoice",
            "Note",
            "Text",
            "Paging",
            "Event",
            "EvenValidator")) {
      types.add(shop(nested));
    }
    for (Class<?> type : types) {
      Stream.of(type.getDeclaredConstructors())
          .forEach(
              member ->
                  assertThat(reflection.onConstructorInvocation(member))
                      .as("%s", member)
                      .accepts(hints));
      Stream.of(type.getDeclaredMethods())
          .forEach(
              member ->
                  assertThat(reflection.onMethodInvocation(member))
                      .as("%s", member)
                      .accepts(hints));
      Stream.of(type.getDeclaredFields())
          .forEach(
              member ->
                  assertThat(reflection.onFieldAccess(member)).as("%s", member).accepts(hints));
    }
    assertThat(reflection.onMethodInvocation(shop("Even"), "message")).accepts(hints);
    assertThat(reflection.onType(People.class)).rejects(hints);
    assertThat(RuntimeHintsPredicates.resource().forResource("io/codecbind/messages.properties"))
        .accepts(hints);
    String lambdas =
        files.getGeneratedFiles(GeneratedFiles.Kind.RESOURCE).keySet().iterator().next();
    assertThat(files.getGeneratedFileContent(GeneratedFiles.Kind.RESOURCE, lambdas))
        .contains("lambdaCapturingTypes", shop("Note").getName());
  }

  @Test
  void theProcessedApplicationStartsAndDecodes(@TempDir Path folder) throws Exception {
    String classPath = System.getProperty("java.class.path");
    Path sources = folder.resolve("sources");
    String classes = folder.resolve("classes").toString();
    Path log = folder.resolve("log");
    Process processing =
        Jvm.start(
            log,
            classPath,
            SpringApplicationAotProcessor.class.getName(),
            Shop.class.getName(),
            sources.toString(),
            folder.resolve("resources").toString(),
            classes,
            "example",
            "shop",
            "--" + Web.NO_DATABASE);
    assertThat(processing.waitFor()).as(Files.readString(log)).isZero();

    List<String> compilation =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-nowarn",
                "-cp",
                classPath + File.pathSeparator + classes,
                "-d",
                classes));
    try (Stream<Path> generated = Files.walk(sources)) {
      generated
          .map(Path::toString)
          .filter(file -> file.endsWith(".java"))
          .forEach(compilation::add);
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, compilation.toArray(String[]::new)))
        .isZero();

    Process server =
        Jvm.start(
            log,
            classes + File.pathSeparator + classPath,
            "-Dspring.aot.enabled=true",
            Shop.class.getName(),
            "--server.port=0",
            "--logging.level.root=info");
    try {
      int port = awaitPort(server, log);
      assertThat(Files.readString(log)).contains("Starting AOT-processed Shop");
      String order =
          "{'lines':[{'name':'a','size':'SMALL','pairs':2}],'payment':{'by':'Invoice','to':'a@b.co'},'note':{'text':'x'}}";
      Web.call(port, "POST", "/orders").json(order).is(200, order);
      Web.call(port, "POST", "/orders?page=x")
          .json(order.replace(":2", ":3"))
          .fails(400, "body:lines[0].pairs EVEN", "query:page INVALID_TYPE");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static int awaitPort(Process server, Path log) throws Exception {
    Pattern started = Pattern.compile("started on port (\\d+)");
    for (int tries = 0; tries < 1200 && !server.waitFor(100, TimeUnit.MILLISECONDS); tries++) {
      Matcher port = started.matcher(Files.readString(log));
      if (port.find()) {
        return Integer.parseInt(port.group(1));
      }
    }
    throw new AssertionError("The server did not start:\n" + Files.readString(log));
  }
}
