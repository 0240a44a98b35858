package io.codecbind.demo.orders;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;

@Dto
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "method")
sealed interface Payment {

  /** A field with "token" in its name is never echoed in an error. */
  @JsonTypeName("card")
  record Card(@Pattern(regexp = "tok_\\w+") String token) implements Payment {}

  @JsonTypeName("invoice")
  record Invoice(Email sendTo, @WithDefault("30") @Min(1) @Max(90) int days) implements Payment {}
}
