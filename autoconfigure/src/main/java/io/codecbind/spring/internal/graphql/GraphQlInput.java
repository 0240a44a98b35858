package io.codecbind.spring.internal.graphql;

import static java.util.Objects.requireNonNullElse;

import graphql.Scalars;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import io.codecbind.internal.spi.FieldModel;
import io.codecbind.internal.spi.Outcome;
import io.codecbind.internal.spi.ValueModel;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * One place in an argument, as the GraphQL schema and the codec each see it. The schema may name a
 * field as Java does, whatever its name in JSON.
 *
 * @param fields the types of an input object's fields, by name
 */
record GraphQlInput(
    @Nullable GraphQLType type,
    Function<String, @Nullable GraphQLType> fields,
    @Nullable ValueModel model) {
  /** Takes an argument's name, or an empty one for all arguments. */
  static GraphQlInput of(String argument, DataFetchingEnvironment environment) {
    Function<String, @Nullable GraphQLType> arguments =
        name ->
            Optional.ofNullable(environment.getFieldDefinition().getArgument(name))
                .map(GraphQLArgument::getType)
                .orElse(null);
    return argument.isEmpty()
        ? new GraphQlInput(null, arguments, null)
        : of(arguments.apply(argument), null);
  }

  GraphQlInput readBy(ValueModel codec) {
    return new GraphQlInput(type, fields, requireNonNullElse(codec.patchTarget(), codec));
  }

  /** Moves an outcome's faults to the names of the schema. */
  Outcome located(Outcome outcome) {
    outcome.faults().all().forEach(fault -> fault.at(path(fault.segments())));
    return outcome;
  }

  private static GraphQlInput of(@Nullable GraphQLType declared, @Nullable ValueModel model) {
    GraphQLType type = declared == null ? null : GraphQLTypeUtil.unwrapAll(declared);
    return new GraphQlInput(
        type,
        name ->
            type instanceof GraphQLInputObjectType object && object.getField(name) != null
                ? object.getField(name).getType()
                : null,
        model == null || model.patchTarget() == null ? model : model.patchTarget());
  }

  /** A value that GraphQL has coerced, as the JSON that the codec reads. */
  @Nullable Object json(@Nullable Object value, ObjectMapper mapper) {
    if (value instanceof Map<?, ?> object) {
      Map<String, @Nullable Object> json = new LinkedHashMap<>();
      object.forEach(
          (key, part) -> {
            String name = key.toString();
            FieldModel field = field(name);
            json.put(field == null ? name : field.name(), inside(name, field).json(part, mapper));
          });
      return json;
    } else if (value instanceof Collection<?> list) {
      return list.stream().map(element -> element().json(element, mapper)).toList();
    }
    Class<?> read = model == null ? null : model.innermostType();
    if (value instanceof String text && read != null) {
      // An ID always arrives as text, and a constant by its name in Java.
      if (type != null
          && Scalars.GraphQLID.equals(type)
          && Number.class.isAssignableFrom(read)
          && text.matches("-?\\d{1,100}")) {
        return new BigInteger(text);
      } else if (type instanceof GraphQLEnumType && read.isEnum()) {
        return Stream.of(read.getEnumConstants())
            .filter(constant -> ((Enum<?>) constant).name().equals(text))
            .findFirst()
            .map(constant -> mapper.convertValue(constant, Object.class))
            .orElse(text);
      }
    }
    return value == null
            || value instanceof String
            || value instanceof Number
            || value instanceof Boolean
        ? value
        : mapper.convertValue(value, Object.class);
  }

  private List<Object> path(List<Object> wire) {
    List<Object> path = new ArrayList<>();
    GraphQlInput place = this;
    for (Object segment : wire) {
      FieldModel field = segment instanceof String name ? place.field(name) : null;
      String name =
          field == null
              ? null
              : Stream.concat(field.names().stream(), Stream.ofNullable(field.component()))
                  .filter(place::declares)
                  .findFirst()
                  .orElse(field.name());
      path.add(name != null ? name : segment);
      place = name != null ? place.inside(name, field) : place.element();
    }
    return path;
  }

  private boolean declares(String name) {
    return fields.apply(name) != null;
  }

  private @Nullable FieldModel field(String name) {
    List<FieldModel> all =
        model == null
            ? List.of()
            : model.objects().stream()
                .<FieldModel>flatMap(object -> object.fields().stream())
                .filter(field -> !field.unwrapped())
                .toList();
    return all.stream()
        .filter(field -> field.names().contains(name))
        .findFirst()
        .or(() -> all.stream().filter(field -> name.equals(field.component())).findFirst())
        .orElse(null);
  }

  GraphQlInput inside(String name, @Nullable FieldModel field) {
    return of(fields.apply(name), field == null ? null : field.model());
  }

  private GraphQlInput element() {
    return of(type, model == null ? null : model.element());
  }
}
