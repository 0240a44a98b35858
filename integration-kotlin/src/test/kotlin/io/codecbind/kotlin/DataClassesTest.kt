package io.codecbind.kotlin

import com.fasterxml.jackson.annotation.JsonCreator
import com.fasterxml.jackson.annotation.JsonIgnore
import com.fasterxml.jackson.annotation.JsonProperty
import com.fasterxml.jackson.annotation.JsonTypeInfo
import com.fasterxml.jackson.annotation.JsonTypeName
import com.fasterxml.jackson.annotation.JsonUnwrapped
import io.codecbind.Codec
import io.codecbind.Codecs
import io.codecbind.Dto
import io.codecbind.patch.Patch
import io.codecbind.test.CodecLaws
import io.codecbind.types.Email
import jakarta.validation.constraints.Max
import jakarta.validation.constraints.NotBlank
import java.util.Optional
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test

class DataClassesTest {
    data class Box<T>(val item: T, val spare: T?)

    @Dto
    data class Shelf(
        val name: String,
        val note: String?,
        val sizes: List<Int?>,
        val byOwner: Map<String, List<Email>?>,
        val box: Box<String?>,
        val full: Box<Int>,
    )

    @Test
    fun `nullability holds at any depth`() {
        travels(
            "{'name':'a','note':null,'sizes':[1,null],'byOwner':{'x':null},'box':{'item':null,'spare':null},'full':{'item':1,'spare':null}}",
            Shelf("a", null, listOf(1, null), mapOf("x" to null), Box(null, null), Box(1, null)),
        )
        refuses<Shelf>(
            "{'name':null,'sizes':[],'byOwner':{'x':[null]},'box':{},'full':{}}",
            "name REQUIRED",
            "byOwner.x[0] REQUIRED",
            "full.item REQUIRED",
        )
        assertThat(schema<Shelf>()["required"].toString())
            .isEqualTo(json("['name','sizes','byOwner','box','full']"))
    }

    enum class Order {
        UP,
        DOWN,
    }

    @Dto
    data class Page(
        val first: Int = 0,
        val size: Long = 20,
        @Max(100) val last: Long = first + size,
        val order: Order = Order.UP,
        val label: String? = "all",
        val tags: List<String> = emptyList(),
        val exact: Boolean = false,
        val ratio: Double = 0.5,
    )

    @Test
    fun `a default argument fills an omitted field`() {
        reads("{}", Page())
        reads("{'first':5,'label':null}", Page(first = 5, label = null))
        refuses<Page>("{'size':null}", "size REQUIRED")
        CodecLaws.check(application.codec(Page::class.java))
    }

    @Test
    fun `a computed default obeys the rules of its field`() =
        refuses<Page>("{'first':99}", "last TOO_BIG")

    @Test
    fun `the schema shows the defaults that are literals`() {
        assertThat(schema<Page>().has("required")).isFalse()
        assertThat(
                schema<Page>()["properties"].properties().map { "${it.key}=${it.value["default"]}" }
            )
            .containsExactly(
                "first=0",
                "size=20",
                "last=null",
                "order=\"UP\"",
                "label=\"all\"",
                "tags=[]",
                "exact=false",
                "ratio=0.5",
            )
    }

    @Dto
    data class Draft(@NotBlank val title: String = "", @JsonIgnore val owner: String = "nobody")

    @Test
    fun `a default that breaks its rule is no default, and an ignored field keeps its own`() {
        refuses<Draft>("{}", "title REQUIRED")
        reads("{'title':'a','owner':'me'}", Draft("a"))
    }

    @Dto
    data class Switch(
        val isActive: Boolean,
        val isShared: Boolean?,
        val isbn: String,
        val isA: String,
        @JsonProperty("on") val isOn: Boolean,
        val uId: Int,
    )

    @Test
    fun `a property keeps its Kotlin name, and its bean name is still read`() {
        val switch = Switch(true, null, "1", "b", false, 2)
        travels("{'isActive':true,'isShared':null,'isbn':'1','isA':'b','on':false,'uId':2}", switch)
        reads("{'active':true,'isbn':'1','isA':'b','on':false,'uId':2}", switch)
    }

    @Dto
    class Form(val id: Int) {
        lateinit var name: String
        var count: Int = 3
        var tags: MutableList<String> = mutableListOf()
        val twice by lazy { id * 2 }
    }

    @Test
    fun `properties in the body are set, and only a lateinit one is required`() {
        refuses<Form>("{}", "id REQUIRED", "name REQUIRED")
        both<Form>().forEach { codec ->
            val form = codec.decodeOrThrow(json("{'id':1,'name':'a','tags':['x']}"))
            form.tags.add("y")
            assertThat(stock.readTree(codec.encode(form)))
                .isEqualTo(
                    stock.readTree(json("{'id':1,'name':'a','count':3,'tags':['x','y'],'twice':2}"))
                )
            assertThat(Patch.codec(codec).decodeOrThrow(json("{'id':4}")).applyTo(form).twice)
                .isEqualTo(8)
        }
    }

    @Dto
    data class Basket(
        val items: MutableList<MutableSet<String>>,
        val counts: IntArray,
        val names: Array<String?>,
    )

    @Test
    fun `a mutable collection can be changed`() {
        val basket =
            application
                .codec(Basket::class.java)
                .decodeOrThrow(json("{'items':[[]],'counts':[1],'names':[null]}"))
        basket.items[0].add("a")
        basket.items.add(mutableSetOf())
        assertThat(application.codec(Basket::class.java).encode(basket))
            .isEqualTo(json("{'items':[['a'],[]],'counts':[1],'names':[null]}"))
    }

    @Dto @JvmRecord data class Point(val x: Int, val y: Int = x, val name: String? = null)

    @Test fun `a record is a data class too`() = reads("{'x':2}", Point(2, 2))

    @Dto
    @ConsistentCopyVisibility
    data class Made private constructor(val a: Int, val b: Int) {
        companion object {
            @JvmStatic @JsonCreator fun of(a: Int, b: Int = a + 1) = Made(a, b)
        }
    }

    @Test fun `a creator in the companion has defaults`() = reads("{'a':2}", Made.of(2))

    @Dto(required = Dto.Required.CONSTRAINED)
    data class Lenient(val name: String, val tags: List<String>)

    @Test
    fun `no setting lets null into a type that is not nullable`() =
        refuses<Lenient>("{'tags':[null]}", "tags[0] REQUIRED", "name REQUIRED")

    @Dto
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    sealed interface Shape {
        data class Circle(val radius: Int = 1) : Shape

        @JsonTypeName("none") data object Empty : Shape
    }

    @Dto
    @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
    sealed class Pet(val legs: Int) {
        abstract val name: String?

        data class Cat(override val name: String?) : Pet(4)
    }

    @Test
    fun `sealed types are unions, and an object stays the only one`() {
        reads<Shape>("{'kind':'Circle'}", Shape.Circle())
        travels<Shape>("{'kind':'none'}", Shape.Empty)
        refuses<Shape>("{'kind':'square'}", "kind INVALID_ENUM")
        CodecLaws.check(application.codec(Shape::class.java))
        both<Shape>().forEach {
            assertThat(it.decodeOrThrow(json("{'kind':'none'}"))).isSameAs(Shape.Empty)
        }
        travels<Pet>("{'kind':'Cat','legs':4,'name':null}", Pet.Cat(null))
    }

    @Test
    fun `a patch keeps what it does not name`() {
        val patches = Patch.codec(application.codec(Page::class.java))
        assertThat(patches.decodeOrThrow(json("{'first':7}")).applyTo(Page(size = 3)))
            .isEqualTo(Page(7, 3, 3))
    }

    data class Span(
        val from: Int,
        val to: Int = from - 1,
        val isOpen: Boolean = false,
        val name: String = "span",
    ) {
        companion object {
            val CODEC: Codec<Span> =
                Codecs.record(Span::class.java)
                    .field(Span::name, Codecs.string().minLength(2))
                    .crossValidate(Span::from, Span::to, { a, b -> a <= b }, "Must not be less")
        }
    }

    sealed interface Answer {
        data class Yes(val why: String) : Answer

        companion object Wire {
            val CODEC: Codec<Answer> by lazy {
                Codecs.string().transform({ Yes(it) }, { (it as Yes).why })
            }
        }
    }

    @Test
    fun `a companion declares the codec, with property references`() {
        reads("{'from':1,'to':2}", Span(1, 2))
        refuses<Span>("{'from':1,'to':0,'name':'x'}", "name TOO_SHORT", "to CROSS_FIELD")
        refuses<Span>("{'from':1}", "to CROSS_FIELD")
        reads<Answer>("'because'", Answer.Yes("because"))
        assertThat(Patch.of(Span::class.java).set(Span::isOpen, true).applyTo(Span(1, 2)))
            .isEqualTo(Span(1, 2, true))
    }

    @Dto data class Loose(val all: List<Any>, val some: Map<String, Any?>, val one: Any)

    @Test
    fun `Any is not null`() =
        refuses<Loose>(
            "{'all':[null],'some':{'a':null},'one':null}",
            "all[0] REQUIRED",
            "one REQUIRED",
        )

    @Dto data class Place(val city: String)

    @Dto data class Venue(@param:NotBlank val name: String, @JsonUnwrapped val place: Place)

    @Test
    fun `an unwrapped parameter is compiled`() {
        travels("{'name':'a','city':'b'}", Venue("a", Place("b")))
        refuses<Venue>("{'name':' '}", "name BLANK", "city REQUIRED")
    }

    open class Named(@NotBlank open val name: String)

    @Dto class Renamed(override val name: String) : Named(name)

    @Test
    fun `an override keeps the constraints of its parent`() =
        refuses<Renamed>("{'name':' '}", "name BLANK")

    @Dto(from = [Shelf::class]) data class Label(val note: String)

    @Test fun `a field that is taken over may refuse null`() = refuses<Label>("{}", "note REQUIRED")

    @Dto data class Stored(@JsonProperty(access = JsonProperty.Access.READ_ONLY) val id: String)

    @Test
    fun `a parameter that nothing supplies is named, though its class can be written`() {
        val codec = application.codec(Stored::class.java)
        assertThat(codec.encode(Stored("a"))).isEqualTo(json("{'id':'a'}"))
        assertThatThrownBy { codec.decode("{}") }
            .hasMessageContainingAll("Stored.id", "Give it a default")
    }

    @Dto
    data class Paging(
        val size: Optional<Int> = Optional.of(20),
        val after: Optional<String>? = null,
    )

    @Test
    fun `an Optional that is left out has its declared default`() {
        reads("{}", stock.readValue("{}", Paging::class.java))
        reads("{}", Paging())
        reads("{'size':5,'after':'a'}", Paging(Optional.of(5), Optional.of("a")))
    }
}
