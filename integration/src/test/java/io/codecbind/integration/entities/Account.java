package io.codecbind.integration.entities;

import io.codecbind.Brand;
import io.codecbind.types.Email;
import io.codecbind.types.HttpUrl;
import io.codecbind.types.Jwt;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Percentage;
import io.codecbind.types.Port;
import io.codecbind.types.Slug;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;

@Entity
class Account {

  @Brand
  record Login(NonEmptyString value) {}

  @Brand
  record Amount(BigDecimal value) {}

  @Brand
  record Birthday(LocalDate value) {}

  @Embeddable
  record Endpoint(HttpUrl url, Port port) {}

  @Id Login login;

  @Column(length = 254, unique = true)
  Email email;

  @Column(precision = 9, scale = 3)
  Amount balance;

  Birthday born;

  @Size(max = 9)
  Jwt token;

  Percentage share;

  @Embedded Endpoint hook;

  @ElementCollection Set<Slug> tags = new HashSet<>();
}
