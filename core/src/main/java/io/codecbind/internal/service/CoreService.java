package io.codecbind.internal.service;

import io.codecbind.Violation;
import io.codecbind.internal.constraints.Constraints;
import io.codecbind.internal.diagnosis.JacksonFaults;
import io.codecbind.internal.engine.ApiFactory;
import io.codecbind.internal.engine.Engine;
import io.codecbind.internal.engine.Settings;
import io.codecbind.internal.jackson.CodecModule;
import io.codecbind.internal.jackson.PropertyView;
import io.codecbind.internal.model.PendingChecks;
import io.codecbind.internal.read.json.JsonDocuments;
import io.codecbind.internal.reflect.Conventions;
import io.codecbind.internal.report.SecretNames;
import io.codecbind.internal.schema.SchemaSet;
import io.codecbind.internal.spi.CodecEngine;
import io.codecbind.internal.spi.Core;
import io.codecbind.internal.spi.Fault;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.internal.spi.TypeInspector;
import java.lang.annotation.Annotation;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.json.JsonMapper;

/**
 * The core as other modules see it. It also keeps what is compiled under default settings. A codec
 * that is a constant of this library would otherwise outlive the application classes that its
 * program has met.
 */
public final class CoreService implements Core {
  private final ApiFactory api;
  private final TypeInspector types = new TypeService(this);
  private final Set<CodecSlot> filled =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private volatile @Nullable CodecEngine defaultEngine;

  public CoreService(ApiFactory api) {
    this.api = api;
  }

  public ApiFactory api() {
    return api;
  }

  void releaseLater(CodecSlot slot) {
    filled.add(slot);
  }

  @Override
  public CodecEngine defaultEngine() {
    CodecEngine engine = defaultEngine;
    if (engine == null) {
      engine = new EngineService(new Engine(Settings.defaults(api)));
      defaultEngine = engine;
    }
    return engine;
  }

  @Override
  public void releaseDefaults() {
    synchronized (filled) {
      filled.forEach(CodecSlot::release);
      filled.clear();
    }
    defaultEngine = null;
    Constraints.releaseDefaultValidator();
    JsonMapper.shared().clearCaches();
    Conventions.plain().clearCaches();
  }

  @Override
  public JacksonModule module(Supplier<CodecEngine> engine) {
    return new CodecModule(() -> EngineService.engine(engine.get()));
  }

  @Override
  public boolean isModule(JacksonModule module) {
    return module.getClass() == CodecModule.class;
  }

  @Override
  public CodecEngine engineOf(JacksonModule module) {
    return new EngineService(((CodecModule) module).engine());
  }

  @Override
  public TypeInspector types() {
    return types;
  }

  @Override
  public <T> T blockingForRules(Callable<T> work) throws Exception {
    return Waiting.BLOCKING.during(work);
  }

  @Override
  public <T> CompletableFuture<T> awaitingRules(Callable<T> work) {
    return Resumption.of(work);
  }

  @Override
  public <T> T skippingRules(Supplier<T> work) {
    return PendingChecks.skipping(work);
  }

  @Override
  public SchemaDocument schemas(Function<Class<?>, Map<String, Object>> reflected) {
    return new SchemaSet(reflected);
  }

  @Override
  public Fault fault(Violation violation) {
    return api.fault(violation);
  }

  @Override
  public Map<String, @Nullable Object> entry(Violation violation) {
    return api.entry(violation);
  }

  @Override
  public List<Fault> faults(Throwable jacksonFailure) {
    return JacksonFaults.of(jacksonFailure, api);
  }

  @Override
  public Fault mismatch(@Nullable Class<?> type, @Nullable Object sent) {
    return JacksonFaults.mismatch(type, sent);
  }

  @Override
  public boolean isSecretName(String name) {
    return SecretNames.matches(name);
  }

  @Override
  public Outcome text(byte[] bytes, @Nullable Charset declared) {
    return JsonDocuments.text(bytes, declared);
  }

  @Override
  public Predicate<String> shownKeys(
      Function<Class<? extends Annotation>, @Nullable Annotation> annotations, boolean writing) {
    return PropertyView.WHOLE.of(annotations, writing)::shows;
  }
}
