package io.codecbind.libraries;

import static io.codecbind.libraries.Applications.NO_DATABASE;
import static io.codecbind.libraries.Applications.faults;
import static io.codecbind.libraries.Applications.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.patch.Patch;
import io.codecbind.types.Email;
import io.codecbind.types.Slug;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.common.McpTransportContext;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.CallToolRequest;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.ai.mcp.annotation.McpTool;
import org.springframework.ai.mcp.annotation.McpToolParam;
import org.springframework.ai.tool.ToolCallbackProvider;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.ai.tool.method.MethodToolCallbackProvider;
import org.springframework.ai.util.JsonHelper;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls tools with the MCP Java client, on each kind of server. */
class McpTest {
  record Handle(String value) {
    static final Codec<Handle> CODEC =
        Codecs.string()
            .refineAsync(
                name ->
                    CompletableFuture.supplyAsync(
                        () -> !name.equals("taken"),
                        CompletableFuture.delayedExecutor(5, TimeUnit.MILLISECONDS)),
                "Is taken")
            .transform(Handle::new, Handle::value);
  }

  record Note(String text) {}

  record Card(Email from, List<Email> to, @McpToolParam(required = false) String text) {}

  @Dto
  record Price(@McpToolParam(description = "In euros") BigDecimal amount, @Nullable String label) {
    @JsonProperty
    String exact() {
      return amount.toString();
    }
  }

  static class Tables {
    @Dto
    record Booking(Email guest, @Min(1) @Max(8) int people, @WithDefault("19") int arrivalHour) {}

    @McpTool(description = "Books a table", generateOutputSchema = true)
    Booking book(@McpToolParam(description = "The restaurant") Slug place, Booking booking) {
      return booking;
    }

    @McpTool
    String claim(
        McpTransportContext context,
        Handle handle,
        @Min(1) int seats,
        @McpToolParam(required = false) Email copy,
        Note note) {
      if (seats == 13) {
        throw new IllegalStateException("Unlucky");
      }
      return handle.value() + " " + seats + " " + copy + " " + note.text();
    }

    @McpTool
    int plain(int number) {
      return number;
    }

    @McpTool(generateOutputSchema = true)
    Price reprice(Patch<Price> patch) {
      return patch.applyTo(new Price(BigDecimal.ONE, "old"));
    }

    @McpTool(generateOutputSchema = true)
    Card send(Card card) {
      return card;
    }

    @McpTool(generateOutputSchema = true)
    Email echo(Email address) {
      return address;
    }
  }

  static class AsyncTables {
    private final Tables tables = new Tables();

    @McpTool(generateOutputSchema = true)
    Mono<Tables.Booking> book(
        @McpToolParam(description = "The restaurant") Slug place, Tables.Booking booking) {
      return Mono.just(booking);
    }

    @McpTool
    Mono<String> claim(
        McpTransportContext context,
        Handle handle,
        @Min(1) int seats,
        @McpToolParam(required = false) Email copy,
        Note note) {
      return Mono.just(tables.claim(context, handle, seats, copy, note));
    }

    @McpTool
    Mono<Integer> plain(int number) {
      return Mono.just(number);
    }

    @McpTool(generateOutputSchema = true)
    Mono<Price> reprice(Patch<Price> patch) {
      return Mono.just(tables.reprice(patch));
    }

    @McpTool(generateOutputSchema = true)
    Mono<Card> send(Card card) {
      return Mono.just(card);
    }

    @McpTool(generateOutputSchema = true)
    Mono<Email> echo(Email address) {
      return Mono.just(address);
    }
  }

  static class Greeter {
    @Tool
    String greet(Email to, @Max(3) int times) {
      return "Hello " + to + times;
    }
  }

  static class Callbacks {
    @Bean
    ToolCallbackProvider greeter() {
      return MethodToolCallbackProvider.builder().toolObjects(new Greeter()).build();
    }
  }

  @ParameterizedTest
  @CsvSource({"SYNC, STREAMABLE", "ASYNC, STREAMABLE", "SYNC, STATELESS", "ASYNC, STATELESS"})
  void toolsAreDescribedDecodedAndRefusedByCodecs(String type, String protocol) {
    try (ConfigurableApplicationContext server =
            Applications.start(
                List.of(type.equals("SYNC") ? Tables.class : AsyncTables.class, Callbacks.class),
                NO_DATABASE,
                "spring.ai.mcp.server.type=" + type,
                "spring.ai.mcp.server.protocol=" + protocol,
                "spring.jackson.property-naming-strategy=SNAKE_CASE");
        McpSyncClient client =
            McpClient.sync(
                    HttpClientStreamableHttpTransport.builder(
                            "http://127.0.0.1:"
                                + server.getEnvironment().getProperty("local.server.port"))
                        .build())
                .build()) {
      client.initialize();
      describesTheCodecs(client);
      decodesAndEncodes(client);
      listsEveryFault(client);
      leavesTheRestToSpringAi(client);
      keepsNullsAndDigits(client);
      findsCodecsInsideOrdinaryBeans(client);
    }
  }

  private static void describesTheCodecs(McpSyncClient client) {
    Map<String, JsonNode> tools =
        client.listTools().tools().stream()
            .collect(Collectors.toMap(tool -> tool.name(), JsonMapper.shared()::valueToTree));
    JsonNode input = tools.get("book").get("inputSchema");
    assertThat(input.at("/properties/place/type").asString()).isEqualTo("string");
    assertThat(input.at("/properties/place/description").asString()).startsWith("The restaurant");
    assertThat(input.at("/properties/booking/properties/guest/format").asString())
        .isEqualTo("email");
    assertThat(input.at("/properties/booking/properties/arrival_hour/default").asInt())
        .isEqualTo(19);
    assertThat(tools.get("book").at("/outputSchema/properties/guest/type").asString())
        .isEqualTo("string");
    assertThat(tools.get("claim").at("/inputSchema/required").toString())
        .isEqualTo(json("['handle','seats','note']"));
    assertThat(tools.get("reprice").at("/outputSchema/properties/amount/description").asString())
        .isEqualTo("In euros");
    assertThat(
            tools
                .get("send")
                .at("/inputSchema/properties/card/properties/to/items/format")
                .asString())
        .isEqualTo("email");
    assertThat(tools.get("greet").at("/inputSchema/properties/times/maximum").asInt()).isEqualTo(3);
  }

  private static void decodesAndEncodes(McpSyncClient client) {
    assertThat(
            call(client, "book", "{'place':'roma','booking':{'guest':'a@x.org','people':2}}")
                .structuredContent())
        .isEqualTo(Map.of("guest", "a@x.org", "people", 2, "arrival_hour", 19));
    assertThat(text(call(client, "claim", "{'handle':'ann','seats':2,'note':{'text':'hi'}}")))
        .isEqualTo("ann 2 null hi");
    assertThat(text(call(client, "greet", "{'to':'a@x.org','times':2}")))
        .contains("Hello a@x.org2");
  }

  private static void listsEveryFault(McpSyncClient client) {
    assertThat(
            faults(
                error(
                    call(
                        client,
                        "book",
                        "{'booking':{'guest':'x','people':'2','arrival_hour':1.5}}"))))
        .containsExactly(
            "place REQUIRED",
            "booking.guest INVALID_EMAIL",
            "booking.people INVALID_TYPE",
            "booking.arrival_hour INVALID_INTEGER");
    assertThat(
            faults(
                error(
                    call(
                        client,
                        "claim",
                        "{'handle':'taken','seats':0,'copy':'x','note':{'text':''}}"))))
        .containsExactly("handle INVALID_VALUE", "seats TOO_SMALL", "copy INVALID_EMAIL");
    assertThat(error(call(client, "greet", "{'to':'x','times':4}")))
        .contains("INVALID_EMAIL", "Must be an email address", "TOO_BIG");
  }

  private static void leavesTheRestToSpringAi(McpSyncClient client) {
    assertThat(error(call(client, "plain", "{}"))).contains("input validation failed");
    assertThat(error(call(client, "claim", "{'handle':'ann','seats':2,'note':{}}")))
        .contains("input validation failed");
    assertThat(error(call(client, "claim", "{'handle':'ann','seats':13,'note':{'text':''}}")))
        .contains("Unlucky");
  }

  private static void keepsNullsAndDigits(McpSyncClient client) {
    Map<String, Object> patch = new HashMap<>();
    patch.put("amount", new BigDecimal("12345678901234567.890"));
    patch.put("label", null);
    assertThat(
            JsonMapper.shared()
                .writeValueAsString(
                    client
                        .callTool(
                            CallToolRequest.builder("reprice")
                                .arguments(Map.of("patch", patch))
                                .build())
                        .structuredContent()))
        .contains(json("'label':null"), json("'exact':'12345678901234567.890'"));
    assertThat(text(call(client, "echo", "{'address':'a@x.org'}"))).isEqualTo("a@x.org");
  }

  private static void findsCodecsInsideOrdinaryBeans(McpSyncClient client) {
    assertThat(
            call(client, "send", "{'card':{'from':'a@x.org','to':['b@x.org'],'text':'hi'}}")
                .structuredContent())
        .isEqualTo(Map.of("from", "a@x.org", "to", List.of("b@x.org"), "text", "hi"));
    assertThat(
            faults(
                error(call(client, "send", "{'card':{'from':'a@x.org','to':['b'],'text':null}}"))))
        .containsExactly("card.to[0] INVALID_EMAIL");
  }

  private static CallToolResult call(McpSyncClient client, String tool, String arguments) {
    return client.callTool(
        CallToolRequest.builder(tool)
            .arguments(new JsonHelper().fromJsonToMap(json(arguments)))
            .build());
  }

  private static String error(CallToolResult result) {
    assertThat(result.isError()).isTrue();
    return text(result);
  }

  private static String text(CallToolResult result) {
    return ((McpSchema.TextContent) result.content().get(0)).text();
  }
}
