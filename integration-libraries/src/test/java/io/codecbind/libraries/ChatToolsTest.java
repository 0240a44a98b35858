package io.codecbind.libraries;

import static io.codecbind.libraries.Applications.NO_DATABASE;
import static io.codecbind.libraries.Applications.NO_MCP;
import static io.codecbind.libraries.Applications.NO_SERVER;
import static io.codecbind.libraries.Applications.faults;
import static io.codecbind.libraries.Applications.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.codecbind.Codecbind;
import io.codecbind.Codecs;
import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.Violation;
import io.codecbind.WithDefault;
import io.codecbind.spring.ai.CodecOutputConverter;
import io.codecbind.spring.ai.CodecTools;
import io.codecbind.types.Email;
import io.codecbind.types.NonEmptyString;
import io.codecbind.types.Slug;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.hibernate.validator.constraints.ISBN;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.messages.Message;
import org.springframework.ai.chat.messages.ToolResponseMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.chat.prompt.ChatOptions;
import org.springframework.ai.chat.prompt.Prompt;
import org.springframework.ai.model.tool.ToolCallingChatOptions;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ParameterizedTypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs a {@code ChatClient} against a model that follows a script. */
class ChatToolsTest {
  private static ConfigurableApplicationContext context;
  private static Codecbind codecbind;

  @BeforeAll
  static void start() {
    context = Applications.start(List.of(), NO_DATABASE, NO_MCP, NO_SERVER);
    codecbind = context.getBean(Codecbind.class);
  }

  @AfterAll
  static void stop() {
    context.close();
  }

  static class Invitations {
    @Tool
    Email invite(
        @Size(max = 20) Email guest,
        @Size(max = 2) List<Slug> topics,
        @WithDefault("1") int seats,
        @ISBN @Nullable String book) {
      return guest;
    }
  }

  /**
   * Gives its answers in turn, and keeps the prompts. One that starts with a brace is a tool's
   * arguments.
   */
  record Script(Iterator<String> answers, List<Prompt> prompts) implements ChatModel {
    Script(String... answers) {
      this(List.of(answers).iterator(), new ArrayList<>());
    }

    @Override
    public ChatResponse call(Prompt prompt) {
      prompts.add(prompt);
      String answer = json(answers.next());
      return new ChatResponse(
          List.of(
              new Generation(
                  answer.startsWith("{")
                      ? AssistantMessage.builder()
                          .toolCalls(
                              List.of(
                                  new AssistantMessage.ToolCall("1", "function", "invite", answer)))
                          .build()
                      : new AssistantMessage(answer))));
    }

    @Override
    public ChatOptions getOptions() {
      return ToolCallingChatOptions.builder().build();
    }

    String toolAnswer(int turn) {
      List<Message> messages = prompts.get(turn).getInstructions();
      return ((ToolResponseMessage) messages.get(messages.size() - 1))
          .getResponses()
          .get(0)
          .responseData();
    }
  }

  private final Script model =
      new Script(
          "{'guest':'ann','topics':['a','b','c'],'book':'1'}",
          "{'guest':",
          "{'guest':'a@x.org','topics':[]}",
          "Done");

  @Test
  void theModelIsToldEveryFaultAndMendsItsCall() {
    String answer =
        ChatClient.create(model)
            .prompt("Invite Ann")
            .tools(CodecTools.from(codecbind, new Invitations()))
            .call()
            .content();

    assertThat(answer).isEqualTo("Done");
    sawTheCodecs();
  }

  @Test
  void aBuilderBeanNeedsNoSetUp() {
    ChatClient.Builder builder = asBean(ChatClient.Builder.class, ChatClient.builder(model));
    assertThat(builder.build().prompt("Invite Ann").tools(new Invitations()).call().content())
        .isEqualTo("Done");
    sawTheCodecs();
  }

  private void sawTheCodecs() {
    JsonNode schema =
        JsonMapper.shared()
            .readTree(
                ((ToolCallingChatOptions) model.prompts().get(0).getOptions())
                    .getToolCallbacks()
                    .get(0)
                    .getToolDefinition()
                    .inputSchema());
    assertThat(schema.at("/properties/guest/format").asString()).isEqualTo("email");
    assertThat(schema.get("required").toString()).isEqualTo(json("['guest','topics']"));
    assertThat(faults(model.toolAnswer(1)))
        .containsExactly("guest INVALID_EMAIL", "topics TOO_LONG", "book ISBN");
    assertThat(faults(model.toolAnswer(2))).containsExactly("root MALFORMED_JSON");
    assertThat(model.toolAnswer(3)).isEqualTo(json("'a@x.org'"));
  }

  @Dto
  record Recipe(NonEmptyString name, @Max(60) int minutes, BigDecimal price) {}

  @Test
  void structuredOutputFollowsTheCodec() {
    Script cook =
        new Script(
            "```json\n{'name':'Pho','minutes':45,'price':1.10}\n```",
            " {'name':'','minutes':90}",
            "No.");
    ChatClient client = ChatClient.create(cook);
    Recipe recipe =
        client
            .prompt("A soup, please")
            .call()
            .entity(new CodecOutputConverter<>(codecbind.codec(Recipe.class)));

    assertThat(recipe).isEqualTo(new Recipe(new NonEmptyString("Pho"), 45, new BigDecimal("1.10")));
    assertThat(cook.prompts().get(0).getContents()).contains("\"maximum\":60");
    CodecOutputConverter<Recipe> converter = new CodecOutputConverter<>(Codecs.of(Recipe.class));
    assertThatThrownBy(() -> client.prompt("Again").call().entity(converter))
        .isInstanceOfSatisfying(
            DecodeException.class,
            refusal -> {
              assertThat(refusal.violations())
                  .map(Violation::field)
                  .containsExactly("name", "minutes", "price");
              assertThat(refusal.blamesCaller()).isFalse();
            });
    assertThatThrownBy(() -> client.prompt("Again").call().entity(converter))
        .hasMessageContaining("MALFORMED_JSON");
  }

  @Test
  void aClientBeanAsksForAnEntityByItsCodec() {
    Script cook =
        new Script(
            " {'name':'Pho','minutes':45,'price':1}",
            "[{'name':'','minutes':1,'price':1}]",
            "['a']");
    ChatClient client = asBean(ChatClient.class, ChatClient.create(cook));
    Recipe recipe = client.prompt("A soup, please").call().entity(Recipe.class);

    assertThat(recipe.minutes()).isEqualTo(45);
    assertThat(cook.prompts().get(0).getContents()).contains("\"maximum\":60");
    assertThatThrownBy(
            () ->
                client
                    .prompt("More")
                    .call()
                    .responseEntity(new ParameterizedTypeReference<List<Recipe>>() {}, spec -> {}))
        .isInstanceOf(DecodeException.class)
        .hasMessageContaining("[0].name");
    assertThat(client.prompt("Words").call().entity(String[].class)).containsExactly("a");
  }

  private static <T> T asBean(Class<T> type, T instance) {
    return type.cast(context.getBeanFactory().initializeBean(instance, "chat"));
  }
}
