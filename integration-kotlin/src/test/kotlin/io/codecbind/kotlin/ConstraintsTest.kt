package io.codecbind.kotlin

import io.codecbind.Dto
import jakarta.validation.Constraint
import jakarta.validation.ConstraintValidator
import jakarta.validation.ConstraintValidatorContext
import jakarta.validation.Payload
import jakarta.validation.constraints.AssertTrue
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size
import kotlin.reflect.KClass
import org.junit.jupiter.api.Test

class ConstraintsTest {
    @Dto
    data class Standard(
        @Min(1) val bare: Int,
        @param:Min(1) val parameter: Int,
        @field:Min(1) val field: Int,
        @get:Min(1) val getter: Int,
        @all:Min(1) val all: Int,
        val elements: List<@NotBlank @Size(max = 2) String>,
    ) {
        @AssertTrue fun isOrdered() = bare <= field
    }

    @Test
    fun `a standard constraint holds at every target, once`() {
        refuses<Standard>(
            "{'bare':0,'parameter':0,'field':0,'getter':0,'all':0,'elements':[' ','abc']}",
            "bare TOO_SMALL",
            "parameter TOO_SMALL",
            "field TOO_SMALL",
            "getter TOO_SMALL",
            "all TOO_SMALL",
            "elements[0] BLANK",
            "elements[1] TOO_LONG",
        )
        refuses<Standard>(
            "{'bare':2,'parameter':1,'field':1,'getter':1,'all':1,'elements':[]}",
            "ordered INVALID_VALUE",
        )
    }

    @Target(
        AnnotationTarget.VALUE_PARAMETER,
        AnnotationTarget.PROPERTY,
        AnnotationTarget.FIELD,
        AnnotationTarget.TYPE,
    )
    @Constraint(validatedBy = [PrefixedValidator::class])
    annotation class Prefixed(
        val with: String = "x",
        val message: String = "Must start with {with}",
        val groups: Array<KClass<*>> = [],
        val payload: Array<KClass<out Payload>> = [],
    )

    class PrefixedValidator : ConstraintValidator<Prefixed, String> {
        private var prefix = ""

        override fun initialize(constraint: Prefixed) {
            prefix = constraint.with
        }

        override fun isValid(text: String?, context: ConstraintValidatorContext) =
            text == null || text.startsWith(prefix)
    }

    @JvmInline value class Name(@Prefixed val text: String)

    @JvmInline value class Plain(val text: String)

    @Dto
    data class Custom(
        @Prefixed val bare: String,
        @param:Prefixed("y") val parameter: String,
        @property:Prefixed val property: String,
        @field:Prefixed val field: String,
        val elements: Map<String, List<@Prefixed String>>,
        val name: Name,
        @field:Prefixed val plain: Plain,
    )

    @Test
    fun `a custom constraint holds even where the Validator does not look`() {
        refuses<Custom>(
            "{'bare':'x','parameter':'y','property':'x','field':'x','elements':{'k':['x']},'name':'x','plain':'x'}"
        )
        refuses<Custom>(
            "{'bare':'a','parameter':'x','property':'a','field':'a','elements':{'k':['x','a']},'name':'a','plain':'a'}",
            "name PREFIXED",
            "bare PREFIXED",
            "parameter PREFIXED",
            "property PREFIXED",
            "field PREFIXED",
            "elements.k[1] PREFIXED",
            "plain PREFIXED",
        )
    }
}
