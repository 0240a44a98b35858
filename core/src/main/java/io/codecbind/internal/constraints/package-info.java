/** Jakarta Bean Validation: standard constraints as rules, and all others through a Validator. */
@NullMarked
package io.codecbind.internal.constraints;

import org.jspecify.annotations.NullMarked;
