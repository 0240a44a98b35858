package io.codecbind.kotlin

import com.fasterxml.jackson.annotation.JsonProperty
import io.codecbind.Brand
import io.codecbind.Codecs
import io.codecbind.Dto
import io.codecbind.InvalidValueException
import io.codecbind.patch.Patch
import io.codecbind.test.CodecLaws
import io.codecbind.types.Email
import jakarta.validation.constraints.Max
import jakarta.validation.constraints.Pattern
import jakarta.validation.constraints.Size
import java.util.logging.Logger
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import tools.jackson.databind.annotation.JsonSerialize
import tools.jackson.databind.ser.std.ToStringSerializer

class ValueClassesTest {
    @JvmInline
    value class Quantity(val count: Int) {
        init {
            require(count > 0)
        }
    }

    @JvmInline value class Sku(@Pattern(regexp = "[A-Z]+") private val text: String)

    @JvmInline value class Item(val sku: Sku)

    @JvmInline value class Contact(val email: Email)

    @Dto
    data class Line(
        @Size(max = 3) val sku: Sku,
        @JsonProperty("n") val quantity: Quantity,
        val other: Sku?,
        val spare: Quantity? = null,
        val all: List<Item> = listOf(Item(sku)),
        val stock: Map<Sku, Quantity> = emptyMap(),
        val contact: Contact? = null,
    )

    @Test
    fun `a value class travels as its content`() {
        val line =
            Line(
                Sku("A"),
                Quantity(2),
                null,
                Quantity(1),
                listOf(Item(Sku("B"))),
                mapOf(Sku("C") to Quantity(3)),
            )
        val text =
            "{'sku':'A','n':2,'other':null,'spare':1,'all':['B'],'stock':{'C':3},'contact':null}"
        travels(text, line)
        reads("{'sku':'A','n':2,'other':'B'}", Line(Sku("A"), Quantity(2), Sku("B")))
        assertThat(schema<Line>().at("/properties/sku").toString())
            .contains("[A-Z]+", "\"maxLength\":3")
    }

    @Test
    fun `its init block and its constraints are checked`() =
        refuses<Line>(
            "{'sku':'ABCD','n':0,'other':'b','spare':-1,'all':['c'],'stock':{'A':0},'contact':'x'}",
            "sku TOO_LONG",
            "n INVALID_VALUE",
            "other INVALID_FORMAT",
            "spare INVALID_VALUE",
            "all[0] INVALID_FORMAT",
            "stock.A INVALID_VALUE",
            "contact INVALID_EMAIL",
        )

    @Test
    fun `it can be patched and named by a property reference`() {
        val line = Line(Sku("A"), Quantity(2), null)
        assertThat(
                Patch.codec(application.codec(Line::class.java))
                    .decodeOrThrow(json("{'n':3}"))
                    .applyTo(line)
            )
            .isEqualTo(line.copy(quantity = Quantity(3)))
        val even =
            Codecs.record(Line::class.java)
                .field(
                    Line::quantity,
                    Codecs.of(Quantity::class.java).refine({ it.count % 2 == 0 }, "Must be even"),
                )
        assertThat(even.decode(json("{'sku':'A','n':3}")).violations().map { it.message() })
            .containsExactly("Must be even")
    }

    @Dto
    data class Range(val from: Int, val to: Int) {
        init {
            if (from > to) throw InvalidValueException("Must not run backwards")
            require(to < 10)
        }
    }

    @Test
    fun `a data class may refuse its values too`() {
        refuses<Range>("{'from':1,'to':11}", "root INVALID_VALUE")
        assertThat(both<Range>()[0].decode(json("{'from':2,'to':1}")).violations()[0].message())
            .isEqualTo("Must not run backwards")
    }

    @Dto
    data class Counts(
        val a: UByte,
        val b: UShort,
        val c: UInt = 7u,
        val d: ULong,
        @Max(5) val e: UInt?,
        val f: List<UInt>,
    )

    @Test
    fun `unsigned numbers have their whole range and no more`() {
        travels(
            "{'a':255,'b':65535,'c':4294967295,'d':18446744073709551615,'e':5,'f':[4294967295]}",
            Counts(
                UByte.MAX_VALUE,
                UShort.MAX_VALUE,
                UInt.MAX_VALUE,
                ULong.MAX_VALUE,
                5u,
                listOf(UInt.MAX_VALUE),
            ),
        )
        reads("{'a':0,'b':0,'d':0,'f':[]}", Counts(0u, 0u, 7u, 0u, null, listOf()))
        refuses<Counts>(
            "{'a':256,'b':-1,'c':4294967296,'d':18446744073709551616,'e':6,'f':[-1]}",
            "a TOO_BIG",
            "b TOO_SMALL",
            "c TOO_BIG",
            "d TOO_BIG",
            "e TOO_BIG",
            "f[0] TOO_SMALL",
        )
        assertThat(schema<Counts>().at("/properties/a").toString())
            .contains("\"minimum\":0", "\"maximum\":255")
        CodecLaws.check(application.codec(Counts::class.java))
    }

    @JvmInline value class Note(val text: String?)

    @Dto
    class Memo(val note: Note) {
        var sku: Sku = Sku("A")
    }

    @Test
    fun `a value class may hold null, or be set`() =
        both<Memo>().forEach {
            assertThat(it.encode(it.decodeOrThrow(json("{'note':null,'sku':'B'}"))))
                .isEqualTo(json("{'note':null,'sku':'B'}"))
            assertThat(it.encode(it.decodeOrThrow(json("{'note':'n'}"))))
                .isEqualTo(json("{'note':'n','sku':'A'}"))
        }

    @JsonSerialize(using = ToStringSerializer::class)
    @JvmInline
    value class Pin(val digits: String) {
        override fun toString() = "****"
    }

    @Dto data class Card(val pin: Pin, val former: List<Pin>)

    @Dto
    data class Tag(@get:JsonSerialize(using = ToStringSerializer::class) val quantity: Quantity)

    @Test
    fun `a serializer of the application is honoured`() {
        val card = Card(Pin("1"), listOf(Pin("2")))
        assertThat(application.codec(Card::class.java).encode(card))
            .isEqualTo(stock.writeValueAsString(card))
            .doesNotContain("1")
        assertThat(application.codec(Tag::class.java).encode(Tag(Quantity(1))))
            .isEqualTo(stock.writeValueAsString(Tag(Quantity(1))))
        assertThat(
                application.codec(Tag::class.java).decode(json("{'quantity':0}")).violations().map {
                    it.field()
                }
            )
            .containsExactly("quantity")
    }

    @Brand data class Code(@Size(min = 2) val value: String)

    @Dto data class Coded(@Size(max = 3) val code: Code)

    @Test
    fun `a data class can be a brand`() {
        reads("{'code':'ab'}", Coded(Code("ab")))
        refuses<Coded>("{'code':'a'}", "code TOO_SHORT")
        refuses<Coded>("{'code':'abcd'}", "code TOO_LONG")
    }

    abstract class Entity<T>(val id: T)

    @Dto
    class Stock(id: Quantity, val isCounted: Sku, val `first-name`: String) : Entity<Quantity>(id)

    @Test
    fun `a generic parent may hold one, and no name is mangled`() {
        val text = json("{'id':1,'isCounted':'A','first-name':'b'}")
        both<Stock>().forEach { assertThat(it.encode(it.decodeOrThrow(text))).isEqualTo(text) }
        refuses<Stock>("{'id':0}", "id INVALID_VALUE", "isCounted REQUIRED", "first-name REQUIRED")
    }

    @Dto
    data class Former(
        @get:JsonSerialize(using = ToStringSerializer::class) val quantity: Quantity,
        @param:Size(max = 1) val name: String,
    )

    @Test
    fun `constraints that do not hold in a class that is left to Jackson are named`() {
        val logger = Logger.getLogger("io.codecbind.jackson")
        val said = mutableListOf<String>()
        logger.setFilter { said.add(it.message) }
        application.codec(Former::class.java).decode("{}")
        logger.filter = null
        assertThat(said).anyMatch { it.startsWith("Former") && it.endsWith("Check those of name") }
    }

    @Dto data class Saved(val sku: Sku)

    @Test
    fun `stored JSON with a mangled key is still read`() {
        val getter = Saved::class.java.methods.single { it.name.startsWith("getSku-") }
        reads("{'${getter.name.replace("getSku", "sku")}':'A'}", Saved(Sku("A")))
    }
}
