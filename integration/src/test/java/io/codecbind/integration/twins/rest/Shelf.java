package io.codecbind.integration.twins.rest;

import io.codecbind.integration.twins.Twin;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** An entity that Spring Data loads from its id. */
@Twin
@Entity
public class Shelf {
  @Id public Long id;
  public String label;
}
