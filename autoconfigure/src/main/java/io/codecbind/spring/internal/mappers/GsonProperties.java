package io.codecbind.spring.internal.mappers;

import static java.util.Objects.requireNonNull;

import com.google.gson.ExclusionStrategy;
import com.google.gson.FieldAttributes;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonIOException;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.SerializedName;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.http.converter.json.GsonHttpMessageConverter;

/** Asks a converter's Gson what it does with a field. */
final class GsonProperties implements ForeignProperties.Library {
  private final Gson gson;
  private final Map<List<Object>, Boolean> shown = new ConcurrentHashMap<>();

  /** WebFlux's codecs do not give their Gson away, so its default settings stand in for theirs. */
  GsonProperties(Object converter) {
    this.gson = converter instanceof GsonHttpMessageConverter own ? own.getGson() : new Gson();
  }

  @Override
  public boolean shows(PropertyMembers property, boolean writing) {
    Field field = property.field();
    return field != null
        && shown.computeIfAbsent(List.of(field, writing), absent -> keeps(field, writing));
  }

  @Override
  public List<String> names(PropertyMembers property, boolean writing) {
    Field field = requireNonNull(property.field());
    SerializedName declared = field.getAnnotation(SerializedName.class);
    return declared == null
        ? List.of(gson.fieldNamingStrategy().translateName(field))
        : Stream.concat(Stream.of(declared.value()), Stream.of(declared.alternate())).toList();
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
