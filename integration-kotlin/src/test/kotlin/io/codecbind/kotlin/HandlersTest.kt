package io.codecbind.kotlin

import io.codecbind.Brand
import io.codecbind.Dto
import io.codecbind.spring.Decode
import io.codecbind.spring.Source
import io.codecbind.types.Email
import io.codecbind.types.PositiveInteger
import jakarta.validation.constraints.Max
import jakarta.validation.constraints.NotBlank
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.count
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.Transient
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.boot.http.codec.CodecCustomizer
import org.springframework.boot.test.system.CapturedOutput
import org.springframework.boot.test.system.OutputCaptureExtension
import org.springframework.context.annotation.Bean
import org.springframework.http.codec.json.KotlinSerializationJsonDecoder
import org.springframework.http.codec.json.KotlinSerializationJsonEncoder
import org.springframework.http.converter.HttpMessageConverters
import org.springframework.http.converter.json.KotlinSerializationJsonHttpMessageConverter
import org.springframework.validation.BindingResult
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController
import org.springframework.web.client.RestClient
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer

class HandlersTest {
    @Brand
    @JvmInline
    value class TeamId(val value: Int) {
        init {
            require(value > 0)
        }
    }

    @Dto
    data class Member(
        @NotBlank val name: String,
        val email: Email?,
        val nickname: String = name,
        val isActive: Boolean = true,
    )

    data class Search(val text: String?, @Max(50) val size: Int = 20, val team: TeamId? = null)

    data class Plain(val name: String, val isOn: Boolean = true, val count: Int = 1)

    @EnableAutoConfiguration
    @RestController
    class Teams {
        @PostMapping("/teams/{team}/members")
        suspend fun join(@PathVariable team: TeamId, @RequestBody member: Member): Member {
            delay(1)
            return member.copy(nickname = "${member.nickname} of ${team.value}")
        }

        @GetMapping("/members")
        fun find(
            @Decode(Source.QUERY) search: Search,
            @RequestParam page: PositiveInteger = PositiveInteger(1),
            @Decode(Source.QUERY) @Max(9) depth: Int = 2,
            @RequestParam after: TeamId?,
            @RequestParam before: TeamId = TeamId(9),
            @RequestParam plain: String = "p",
        ) =
            "${search.text} ${search.size} ${search.team?.value} $page $depth ${after?.value} ${before.value} $plain"

        @GetMapping("/team") fun team(@RequestParam(required = false) id: TeamId) = id.value

        @PostMapping("/plain") fun plain(@RequestBody body: Plain) = body.name

        @PostMapping("/members") fun some(@RequestBody members: List<Member?>?) = "${members?.size}"
    }

    @RestController
    class Flows {
        @PostMapping("/flow")
        suspend fun count(@RequestBody members: Flow<Member>) = members.count()
    }

    /** Answers with the body, or with the faults. */
    class Client(port: String?) {
        private val client = RestClient.create("http://127.0.0.1:$port")

        fun get(path: String) = answer(client.get().uri(path))

        fun post(path: String, body: String) =
            answer(
                client.post().uri(path).header("Content-Type", "application/json").body(json(body))
            )

        private fun answer(request: RestClient.RequestHeadersSpec<*>): String =
            request.exchangeForRequiredValue { _, response ->
                val body = response.body.readAllBytes().decodeToString()
                if (response.statusCode.value() != 400) body
                else
                    stock.readTree(body)["errors"].values().joinToString {
                        "${it["field"].asString()} ${it["code"].asString()}"
                    }
            }
    }

    private fun on(stack: String, vararg more: Class<*>, requests: Client.() -> Unit) =
        SpringApplicationBuilder(Teams::class.java, *more)
            .properties(
                "server.port=0",
                "server.shutdown=immediate",
                "spring.main.web-application-type=$stack",
                "spring.main.banner-mode=off",
                "logging.level.root=warn",
                "codecbind.errors.unify=true",
                "codecbind.required=constrained",
            )
            .run()
            .use { Client(it.environment.getProperty("local.server.port")).requests() }

    private fun Client.commonRequests() {
        assertThat(post("/teams/3/members", "{'name':'Ann'}"))
            .isEqualTo(json("{'name':'Ann','email':null,'nickname':'Ann of 3','isActive':true}"))
        assertThat(post("/teams/0/members", "{'name':' ','email':'x'}"))
            .isEqualTo("team INVALID_VALUE, name BLANK, email INVALID_EMAIL")
        assertThat(get("/members")).isEqualTo("null 20 null 1 2 null 9 p")
        assertThat(get("/members?text=a&size=3&team=4&page=5&depth=6&after=7&before=8&plain=q"))
            .isEqualTo("a 3 4 5 6 7 8 q")
        assertThat(get("/members?size=51&team=0&page=0&depth=10&after=0"))
            .isEqualTo(
                "size TOO_BIG, team INVALID_VALUE, page INVALID_POSITIVE_INTEGER, depth TOO_BIG, after INVALID_VALUE"
            )
        assertThat(post("/members", "[null,{'name':'Ann'}]")).isEqualTo("2")
        assertThat(post("/members", "")).isEqualTo("null")
        assertThat(get("/team")).isEqualTo("id REQUIRED")
        assertThat(post("/plain", "{}")).isEqualTo("name REQUIRED")
    }

    @Test
    fun `handlers on Spring MVC, and their document`() =
        on("servlet") {
            commonRequests()
            val document = stock.readTree(get("/v3/api-docs"))
            val join = document.at("/paths/~1teams~1{team}~1members/post")
            assertThat(join.at("/parameters/0/schema/type").asString()).isEqualTo("integer")
            assertThat(join.at("/responses/200").toString()).contains("schemas/Member")
            val input = join.at("/requestBody/content/application~1json/schema/\$ref").asString()
            assertThat(document.at(input.substring(1))["required"].toString())
                .isEqualTo("[\"name\"]")
            assertThat(
                    document
                        .at("/paths/~1members/get/parameters")
                        .values()
                        .filter { it["name"].asString() != "plain" }
                        .map { it.path("required").asBoolean(false) }
                )
                .hasSize(7)
                .containsOnly(false)
        }

    @Test
    fun `handlers on WebFlux`() =
        on("reactive", Flows::class.java) {
            commonRequests()
            assertThat(post("/flow", "[{'name':'Ann'}]")).isEqualTo("1")
            assertThat(post("/flow", "[{}]")).isEqualTo("[0].name REQUIRED")
        }

    @RestController
    class Doubtful {
        @PostMapping("/doubtful")
        fun first(@RequestBody member: Member, errors: BindingResult) = TeamId(1)
    }

    @Test
    @ExtendWith(OutputCaptureExtension::class)
    fun `what cannot hold is named at start-up`(output: CapturedOutput) =
        on("servlet", Doubtful::class.java) {
            assertThat(output.all)
                .contains(
                    "Spring unwraps the value class TeamId",
                    "Make the parameter before the BindingResult nullable",
                )
        }

    @Dto
    @Serializable
    data class Login(
        @SerialName("user_name") val userName: String,
        @Transient val hash: String = "secret",
    )

    @RestController
    class Logins {
        @PostMapping("/login") fun echo(@RequestBody login: Login) = login

        @PostMapping("/hash") fun hash(@RequestBody login: Login) = login.hash
    }

    class WithKotlinx : WebMvcConfigurer {
        override fun configureMessageConverters(builder: HttpMessageConverters.ServerBuilder) {
            builder.withKotlinSerializationJsonConverter(
                KotlinSerializationJsonHttpMessageConverter()
            )
        }

        @Bean
        fun reactive() = CodecCustomizer {
            it.defaultCodecs().kotlinSerializationJsonDecoder(KotlinSerializationJsonDecoder())
            it.defaultCodecs().kotlinSerializationJsonEncoder(KotlinSerializationJsonEncoder())
        }
    }

    @ParameterizedTest
    @ValueSource(strings = ["servlet", "reactive"])
    fun `what kotlinx hides or renames stays so`(stack: String) =
        on(stack, Logins::class.java, WithKotlinx::class.java) {
            assertThat(post("/login", "{'user_name':'Ann'}")).isEqualTo(json("{'user_name':'Ann'}"))
            assertThat(post("/login", "{'userName':'Ann'}")).isEqualTo(json("{'user_name':'Ann'}"))
            assertThat(post("/hash", "{'user_name':'Ann','hash':'x'}")).isEqualTo("secret")
        }
}
