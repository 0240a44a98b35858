package io.codecbind.libraries;

import static io.codecbind.libraries.Applications.NO_DATABASE;
import static io.codecbind.libraries.Applications.NO_MCP;
import static io.codecbind.libraries.Applications.NO_SERVER;
import static io.codecbind.libraries.Applications.faults;
import static io.codecbind.libraries.Applications.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.DecodeException;
import io.codecbind.Dto;
import io.codecbind.Violation;
import io.codecbind.types.Email;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.messaging.converter.JacksonJsonMessageConverter;
import org.springframework.messaging.converter.MessageConversionException;
import org.springframework.messaging.handler.annotation.MessageExceptionHandler;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.handler.annotation.Payload;
import org.springframework.messaging.simp.SimpMessageHeaderAccessor;
import org.springframework.messaging.simp.SimpMessageType;
import org.springframework.messaging.simp.SimpMessagingTemplate;
import org.springframework.messaging.simp.annotation.support.SimpAnnotationMethodMessageHandler;
import org.springframework.messaging.support.ExecutorSubscribableChannel;
import org.springframework.messaging.support.MessageBuilder;
import org.springframework.stereotype.Controller;
import tools.jackson.databind.json.JsonMapper;

class MessagingTest {
  @Controller
  static class Shipments {
    final List<Shipped> received = new ArrayList<>();
    final List<Violation> faults = new ArrayList<>();

    @Dto
    record Shipped(Email recipient, @Min(1) int parcels) {}

    @MessageMapping("/shipped")
    void shipped(@Payload Shipped event) {
      received.add(event);
    }

    @MessageExceptionHandler
    void refused(MessageConversionException failure) {
      if (failure.getMostSpecificCause() instanceof DecodeException refusal) {
        faults.addAll(refusal.violations());
      }
    }

    @Bean
    SimpAnnotationMethodMessageHandler handler(
        JsonMapper mapper, ExecutorSubscribableChannel inbound) {
      SimpAnnotationMethodMessageHandler handler =
          new SimpAnnotationMethodMessageHandler(
              inbound, inbound, new SimpMessagingTemplate(inbound));
      handler.setMessageConverter(new JacksonJsonMessageConverter(mapper));
      return handler;
    }

    @Bean
    static ExecutorSubscribableChannel inbound() {
      return new ExecutorSubscribableChannel();
    }
  }

  @Test
  void aPayloadIsDecodedByItsCodec() {
    try (ConfigurableApplicationContext context =
        Applications.start(List.of(Shipments.class), NO_DATABASE, NO_MCP, NO_SERVER)) {
      for (String payload :
          List.of("{'recipient':'a@x.org','parcels':2}", "{'recipient':'x','parcels':0}")) {
        context
            .getBean(ExecutorSubscribableChannel.class)
            .send(
                MessageBuilder.withPayload(json(payload).getBytes(UTF_8))
                    .setHeader(
                        SimpMessageHeaderAccessor.MESSAGE_TYPE_HEADER, SimpMessageType.MESSAGE)
                    .setHeader(SimpMessageHeaderAccessor.SESSION_ID_HEADER, "1")
                    .setHeader(
                        SimpMessageHeaderAccessor.SESSION_ATTRIBUTES, new HashMap<String, Object>())
                    .setHeader(SimpMessageHeaderAccessor.DESTINATION_HEADER, "/shipped")
                    .build());
      }

      Shipments shipments = context.getBean(Shipments.class);
      assertThat(shipments.received)
          .containsExactly(new Shipments.Shipped(new Email("a@x.org"), 2));
      assertThat(shipments.faults)
          .map(Violation::code)
          .containsExactly("INVALID_EMAIL", "TOO_SMALL");
    }
  }
}
