package io.codecbind.integration.twins;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** A type that is plain in one application, and codec-backed in its twin. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Twin {}
