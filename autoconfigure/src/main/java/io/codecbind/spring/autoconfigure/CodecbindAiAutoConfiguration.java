package io.codecbind.spring.autoconfigure;

import io.codecbind.Codecbind;
import io.codecbind.spring.internal.ai.ChatClientPostProcessor;
import io.codecbind.spring.internal.ai.ToolCallbackPostProcessor;
import io.codecbind.spring.internal.mcp.McpPostProcessor;
import org.springframework.ai.chat.client.ChatClient;
import org.springframework.ai.mcp.annotation.method.tool.AbstractMcpToolMethodCallback;
import org.springframework.ai.tool.method.MethodToolCallback;
import org.springframework.ai.util.JsonHelper;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Gives Spring AI's tools the codecs. */
@AutoConfiguration
@ConditionalOnClass({MethodToolCallback.class, JsonHelper.class})
@ConditionalOnBooleanProperty(name = "codecbind.enabled", matchIfMissing = true)
final class CodecbindAiAutoConfiguration {
  @Bean
  static ToolCallbackPostProcessor codecbindToolCallbackPostProcessor(
      ObjectProvider<Codecbind> codecbind, ConfigurableListableBeanFactory beans) {
    return new ToolCallbackPostProcessor(CodecbindAutoConfiguration.engine(codecbind), beans);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(ChatClient.class)
  static final class ChatClients {
    @Bean
    static BeanPostProcessor codecbindChatClientPostProcessor(ObjectProvider<Codecbind> codecbind) {
      return new ChatClientPostProcessor(CodecbindAutoConfiguration.engine(codecbind));
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(AbstractMcpToolMethodCallback.class)
  static final class McpServers {
    @Bean
    static BeanPostProcessor codecbindMcpPostProcessor(
        ObjectProvider<Codecbind> codecbind, ObjectProvider<ToolCallbackPostProcessor> callbacks) {
      return new McpPostProcessor(
          CodecbindAutoConfiguration.engine(codecbind), () -> callbacks.getObject().tools());
    }
  }
}
