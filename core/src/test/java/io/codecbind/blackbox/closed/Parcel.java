package io.codecbind.blackbox.closed;

import io.codecbind.Dto;

/** A DTO that a test loads into a module of its own. */
@Dto
public record Parcel(String label) {}
