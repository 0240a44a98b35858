package io.codecbind.kotlin

import io.codecbind.Codec
import io.codecbind.Codecbind
import io.codecbind.Codecs
import io.codecbind.schema.Dialect
import io.codecbind.schema.JsonSchemas
import org.assertj.core.api.Assertions.assertThat
import tools.jackson.databind.JsonNode
import tools.jackson.module.kotlin.jacksonObjectMapper

/** Jackson with its Kotlin module, which is the oracle for names and values. */
val stock = jacksonObjectMapper()

val application: Codecbind = Codecbind.builder().mapper(stock).build()

/** A type's codec under a mapper with the Kotlin module, and under the default one. */
inline fun <reified T : Any> both(): List<Codec<T>> =
    listOf(application.codec(T::class.java), Codecs.of(T::class.java))

/** JSON is written with single quotes, to keep the tests readable. */
fun json(text: String) = text.replace('\'', '"')

inline fun <reified T : Any> reads(text: String, expected: T) =
    both<T>().forEach { assertThat(it.decodeOrThrow(json(text))).isEqualTo(expected) }

inline fun <reified T : Any> travels(text: String, value: T) {
    reads(text, value)
    both<T>().forEach { assertThat(it.encode(value)).isEqualTo(json(text)) }
    assertThat(stock.readTree(stock.writeValueAsString(value)))
        .isEqualTo(stock.readTree(json(text)))
}

inline fun <reified T : Any> refuses(text: String, vararg faults: String) =
    both<T>().forEach { codec ->
        assertThat(codec.decode(json(text)).violations().map { "${it.field()} ${it.code()}" })
            .containsExactly(*faults)
    }

inline fun <reified T : Any> schema(): JsonNode =
    JsonSchemas.ofInput(application.codec(T::class.java), Dialect.DRAFT_2020_12)
