package io.codecbind.spring.internal;

import io.codecbind.Dto;
import io.codecbind.spring.CodecbindProperties;
import io.codecbind.spring.internal.mappers.CodecSearch;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Names, at start-up, the marks and settings of an application that have no effect. */
public record SettingsCheck(CodecbindProperties properties, ListableBeanFactory beans)
    implements SmartInitializingSingleton {
  private static final Log logger = LogFactory.getLog(SettingsCheck.class);

  @Override
  public void afterSingletonsInstantiated() {
    CodecSearch marked = new CodecSearch(type -> type.isAnnotationPresent(Dto.class));
    for (String name : beans.getBeanNamesForType(Object.class, true, false)) {
      Class<?> type = beans.getType(name, false);
      if (type != null
          && beans.findAnnotationOnBean(name, ConfigurationProperties.class, false) != null
          && marked.inType(ResolvableType.forClass(ClassUtils.getUserClass(type)))) {
        logger.warn(
            ClassUtils.getUserClass(type).getSimpleName()
                + ": @Dto has no effect on @ConfigurationProperties, which Spring Boot binds by itself. Value types are still checked. Add @Validated for the constraints");
      }
    }
    if (properties.getCompatibility() == Dto.Compatibility.SPRING
        && properties.getUnknownFields() == CodecbindProperties.UnknownFields.REJECT) {
      logger.warn(
          "codecbind.compatibility=spring has no effect beside codecbind.unknown-fields=reject. Set spring.jackson.deserialization.fail-on-unknown-properties instead");
    }
  }
}
