package io.codecbind.bench;

import am.ik.yavi.builder.ValidatorBuilder;
import com.alibaba.fastjson2.JSON;
import io.avaje.jsonb.JsonType;
import io.avaje.jsonb.Jsonb;
import io.codecbind.Codec;
import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.Result;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.Collection;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * Each library, set up once as its documentation advises. A check gives the value, or its faults'
 * texts.
 */
final class Contenders {
  static final JsonMapper MAPPER = JsonMapper.builder().build();
  static final ObjectReader JACKSON = MAPPER.readerFor(Plain.Order.class);
  static final JsonType<Plain.Order> JSONB = Jsonb.builder().build().type(Plain.Order.class);
  static final Codec<Typed.Order> TYPED = Codecs.of(Typed.Order.class);
  static final Codec<Plain.Order> ANNOTATED = Codecs.of(Plain.Order.class);

  static final Codec<Beans.Order> CLASSES = Codecs.of(Beans.Order.class);

  private static final Codec<Plain.Order> COMPATIBLE =
      Codecbind.builder().compatibility(Dto.Compatibility.SPRING).build().codec(Plain.Order.class);
  private static final Validator HIBERNATE =
      Validation.buildDefaultValidatorFactory().getValidator();
  private static final io.avaje.validation.Validator AVAJE =
      io.avaje.validation.Validator.builder().build();
  private static final am.ik.yavi.core.Validator<Plain.Order> YAVI = yavi();

  private Contenders() {}

  static Function<byte[], Object> named(String name) {
    return switch (name) {
      case "codecbind" -> json -> verdict(ANNOTATED.decode(json));
      case "codecbind-value-types" -> json -> verdict(TYPED.decode(json));
      case "codecbind-classes" -> json -> verdict(CLASSES.decode(json));
      case "codecbind-compatible" -> json -> verdict(COMPATIBLE.decode(json));
      case "fastjson2" -> json -> JSON.parseObject(json, Plain.Order.class);
      case "jackson" -> JACKSON::readValue;
      case "jackson-hibernate" -> json -> hibernate(JACKSON.<Plain.Order>readValue(json));
      case "jackson-yavi" ->
          json -> {
            Plain.Order order = JACKSON.readValue(json);
            return verdict(
                order, YAVI.validate(order), fault -> fault.name() + ": " + fault.message());
          };
      case "jsonb-avaje" -> json -> avaje(JSONB.fromJson(json));
      case "fastjson2-avaje" -> json -> avaje(JSON.parseObject(json, Plain.Order.class));
      default -> throw new IllegalArgumentException(name);
    };
  }

  static Object hibernate(Object value) {
    return verdict(
        value,
        HIBERNATE.validate(value),
        fault -> fault.getPropertyPath() + ": " + fault.getMessage());
  }

  static Object verdict(Result<?> result) {
    return result.isValid()
        ? result.value()
        : verdict(result, result.violations(), fault -> fault.field() + ": " + fault.message());
  }

  private static Object avaje(Plain.Order order) {
    return verdict(order, AVAJE.check(order), fault -> fault.path() + ": " + fault.message());
  }

  private static <F> Object verdict(Object value, Collection<F> faults, Function<F, String> text) {
    return faults.isEmpty() ? value : faults.stream().map(text).toList();
  }

  private static am.ik.yavi.core.Validator<Plain.Order> yavi() {
    Pattern slug = Pattern.compile(Plain.SLUG);
    am.ik.yavi.core.Validator<Plain.Customer> customer =
        ValidatorBuilder.<Plain.Customer>of()
            ._string(Plain.Customer::name, "name", c -> c.notBlank().lessThanOrEqual(80))
            ._string(Plain.Customer::email, "email", c -> c.notNull().email())
            .build();
    am.ik.yavi.core.Validator<Plain.Line> line =
        ValidatorBuilder.<Plain.Line>of()
            ._string(Plain.Line::sku, "sku", c -> c.notNull().pattern(slug))
            ._string(Plain.Line::title, "title", c -> c.notBlank().lessThanOrEqual(80))
            ._integer(
                Plain.Line::quantity, "quantity", c -> c.greaterThanOrEqual(1).lessThanOrEqual(999))
            ._bigDecimal(Plain.Line::price, "price", c -> c.notNull().positiveOrZero())
            .build();
    return ValidatorBuilder.<Plain.Order>of()
        ._object(Plain.Order::id, "id", c -> c.notNull())
        .nest(Plain.Order::customer, "customer", customer)
        ._object(Plain.Order::delivery, "delivery", c -> c.notNull())
        ._object(Plain.Order::due, "due", c -> c.notNull())
        ._collection(Plain.Order::lines, "lines", c -> c.notEmpty())
        .forEach(Plain.Order::lines, "lines", line)
        .build();
  }
}
