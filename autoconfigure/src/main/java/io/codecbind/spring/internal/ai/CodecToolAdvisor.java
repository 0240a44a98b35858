package io.codecbind.spring.internal.ai;

import static java.util.Objects.requireNonNull;

import io.codecbind.internal.spi.CodecEngine;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.ai.chat.client.ChatClientRequest;
import org.springframework.ai.chat.client.ChatClientResponse;
import org.springframework.ai.chat.client.advisor.api.CallAdvisor;
import org.springframework.ai.chat.client.advisor.api.CallAdvisorChain;
import org.springframework.ai.chat.client.advisor.api.StreamAdvisor;
import org.springframework.ai.chat.client.advisor.api.StreamAdvisorChain;
import org.springframework.ai.model.tool.ToolCallingChatOptions;
import org.springframework.ai.tool.ToolCallback;
import reactor.core.publisher.Flux;

/**
 * Gives codecs to the tools of one request to a {@code ChatClient}, such as those that {@code
 * tools(object)} has just made.
 */
record CodecToolAdvisor(Supplier<CodecEngine> engine) implements CallAdvisor, StreamAdvisor {
  @Override
  public ChatClientResponse adviseCall(ChatClientRequest request, CallAdvisorChain chain) {
    return chain.nextCall(withCodecs(request));
  }

  @Override
  public Flux<ChatClientResponse> adviseStream(
      ChatClientRequest request, StreamAdvisorChain chain) {
    return chain.nextStream(withCodecs(request));
  }

  @Override
  public String getName() {
    return "codecbind";
  }

  /** Before the advisor that calls the tools. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  private ChatClientRequest withCodecs(ChatClientRequest request) {
    if (!(request.prompt().getOptions() instanceof ToolCallingChatOptions options)
        || options.getToolCallbacks() == null) {
      return request;
    }
    List<ToolCallback> tools =
        requireNonNull(options.getToolCallbacks()).stream()
            .map(tool -> CodecToolCallback.around(tool, engine.get()))
            .toList();
    return tools.equals(options.getToolCallbacks())
        ? request
        : request
            .mutate()
            .prompt(
                request
                    .prompt()
                    .mutate()
                    .chatOptions(options.mutate().toolCallbacks(tools).build())
                    .build())
            .build();
  }
}
