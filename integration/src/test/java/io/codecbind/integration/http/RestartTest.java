package io.codecbind.integration.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.integration.Web;
import io.codecbind.integration.shop.Shop;
import java.beans.Introspector;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.CachedIntrospectionResults;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.core.OverridingClassLoader;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ReflectionUtils;

/** DevTools keeps libraries loaded, and loads the application's classes anew for each restart. */
class RestartTest {

  @Test
  void theClassesOfAStoppedApplicationCanBeUnloaded() throws Exception {
    // Spring Boot's own static state keeps the loader of the first application that ever starts.
    Web.start(Web.application(), "codecbind.enabled=false").close();
    Reference<ClassLoader> first = runOnce();
    // Spring Boot's logging holds on to one application until the next has started.
    Reference<ClassLoader> unused = runOnce();
    cleanUpAsDevToolsDoes();
    for (int tries = 0; tries < 50 && first.get() != null; tries++) {
      Thread.sleep(100);
      clearSoftReferences();
    }
    assertThat(first.get()).isNull();
  }

  private static Reference<ClassLoader> runOnce() throws Exception {
    ClassLoader loader =
        new OverridingClassLoader(RestartTest.class.getClassLoader()) {
          @Override
          protected boolean isEligibleForOverriding(String name) {
            return name.startsWith(Shop.class.getPackageName());
          }
        };
    Class<?> shop = loader.loadClass(Shop.class.getName());
    assertThat(shop).isNotSameAs(Shop.class);
    CompletableFuture<Web> started = new CompletableFuture<>();
    Thread main =
        new Thread(
            () ->
                started.completeAsync(
                    () ->
                        Web.start(
                            new SpringApplicationBuilder(new DefaultResourceLoader(loader), shop)
                                .registerShutdownHook(false),
                            "server.port=0",
                            "server.shutdown=immediate",
                            "logging.register-shutdown-hook=false",
                            "springdoc.api-docs.enabled=false",
                            Web.NO_DATABASE),
                    Runnable::run));
    main.setContextClassLoader(loader);
    main.start();
    try (Web web = started.get()) {
      web.post(
              "/orders?page=x",
              "{'lines':[{'name':'a','size':'SMALL','pairs':3}],'payment':{'by':'Invoice','to':'a@b.co'}}")
          .fails(400, "body:lines[0].pairs EVEN", "query:page INVALID_TYPE");
      web.get("/constants").is(200, "[{'page':2},{'name':'a','pairs':2,'size':'SMALL'}]80");
    }
    // Reactor's shared threads keep the loader of whoever first needed them.
    Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> loader.equals(thread.getContextClassLoader()))
        .forEach(thread -> thread.setContextClassLoader(loader.getParent()));
    CachedIntrospectionResults.clearClassLoader(loader);
    return new WeakReference<>(loader);
  }

  private static void cleanUpAsDevToolsDoes() {
    Introspector.flushCaches();
    ResolvableType.clearCache();
    ReflectionUtils.clearCache();
    AnnotationUtils.clearCache();
  }

  /** The JVM clears them before it refuses an allocation, and the build gives it a small heap. */
  private static void clearSoftReferences() {
    assertThatThrownBy(() -> Arrays.fill(new long[400_000_000], 0, 1, 1))
        .isInstanceOf(OutOfMemoryError.class);
  }
}
