package io.codecbind.spring.internal.mappers;

import com.google.gson.ExclusionStrategy;
import com.google.gson.FieldAttributes;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonIOException;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.SerializedName;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.json.GsonHttpMessageConverter;

/** Asks a converter's Gson what it does with a field. */
final class GsonProperties implements ForeignProperties.Library {
  private final Gson gson;

  /** WebFlux's codecs do not give their Gson away, so its default settings stand in for theirs. */
  GsonProperties(Object converter) {
    this.gson = converter instanceof GsonHttpMessageConverter own ? own.getGson() : new Gson();
  }

  @Override
  public ForeignProperties.Treatment treatment(@Nullable Field field, List<Annotation> marks) {
    if (field == null) {
      return new ForeignProperties.Treatment(List.of(), false, false);
    }
    SerializedName declared = field.getAnnotation(SerializedName.class);
    List<String> names =
        declared != null
            ? Stream.concat(Stream.of(declared.value()), Stream.of(declared.alternate())).toList()
            : Stream.of(gson.fieldNamingStrategy().translateName(field))
                .filter(name -> !name.equals(field.getName()))
                .toList();
    return new ForeignProperties.Treatment(names, keeps(field, false), keeps(field, true));
  }

  /** Gson shows a field to the last of its strategies only if nothing else has excluded it. */
  private boolean keeps(Field field, boolean writing) {
    Set<String> kept = new HashSet<>();
    ExclusionStrategy last = new Excluding(kept);
    ExclusionStrategy all = new Excluding(new HashSet<>());
    GsonBuilder builder =
        gson.newBuilder()
            .addSerializationExclusionStrategy(writing ? last : all)
            .addDeserializationExclusionStrategy(writing ? all : last);
    try {
      TypeAdapter<?> adapter = builder.create().getAdapter(field.getDeclaringClass());
      // An application's own adapter does not go by fields.
      return kept.contains(field.getName())
          || (!adapter.getClass().getName().contains(".ReflectiveTypeAdapterFactory")
              && !Modifier.isTransient(field.getModifiers()));
    } catch (JsonIOException | IllegalArgumentException beyondGson) {
      return !Modifier.isTransient(field.getModifiers());
    }
  }

  /** Excludes every field, so that Gson looks no further, and notes its name. */
  private record Excluding(Set<String> seen) implements ExclusionStrategy {
    @Override
    public boolean shouldSkipField(FieldAttributes field) {
      seen.add(field.getName());
      return true;
    }

    @Override
    public boolean shouldSkipClass(Class<?> type) {
      return false;
    }
  }
}
