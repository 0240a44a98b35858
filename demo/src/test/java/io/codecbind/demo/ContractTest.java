package io.codecbind.demo;

import io.codecbind.test.ControllerContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.MockMvcPrint;
import org.springframework.context.ApplicationContext;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest
@AutoConfigureMockMvc(print = MockMvcPrint.NONE)
class ContractTest {
  @Autowired MockMvc mvc;
  @Autowired ApplicationContext context;

  @ParameterizedTest
  @ValueSource(strings = {"customerController", "orderController", "productController"})
  void generatedRequestsGetTheAnswersThatTheCodecsPromise(String bean) {
    ControllerContract.of(mvc, context.getType(bean)).check();
  }
}
