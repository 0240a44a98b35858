package io.codecbind.integration.twins;

import io.codecbind.DecodeException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebInputException;

/** Handlers whose parameters other resolvers, filters and expressions have a say in. */
@RestController
class Requests {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Late {}

  @Twin
  public record Caller(String name) {}

  @Twin
  public enum Tenant {
    MINE,
    THEIRS
  }

  @Twin
  public record Comment(String text, @Nullable String hidden, @Nullable String added) {}

  @Twin
  public record Search(@Nullable String q) {}

  @Bean
  Supplier<String> nextTenant() {
    AtomicInteger turn = new AtomicInteger();
    return () -> turn.getAndIncrement() % 2 == 0 ? "MINE" : "THEIRS";
  }

  @GetMapping("/me")
  String me(@AuthenticationPrincipal Caller caller, @RequestParam(required = false) Tenant tenant) {
    return caller.name();
  }

  @GetMapping("/late")
  String late(@Late Caller caller, @RequestParam(required = false) Tenant tenant) {
    return caller.name();
  }

  @RequestMapping("/wrapped/comment")
  String comment(Comment comment) {
    return comment.toString();
  }

  @RequestMapping("/wrapped/tenant")
  String tenants(@RequestParam List<Tenant> tenant) {
    return tenant.toString();
  }

  @RequestMapping("/wrapped/hidden")
  String hidden(@RequestParam(required = false) Tenant hidden) {
    return String.valueOf(hidden);
  }

  @GetMapping("/wrapped/head")
  String head(
      @RequestHeader("X-Tenant") Tenant header,
      @RequestHeader(name = "X-Hidden", required = false) Tenant hidden,
      @CookieValue Tenant tenant) {
    return header + " " + hidden + " " + tenant;
  }

  @GetMapping("/turn")
  String turn(@RequestParam(defaultValue = "#{@nextTenant.get()}") Tenant tenant) {
    return tenant.name();
  }

  @GetMapping("/placeholder")
  String placeholder(@RequestHeader(defaultValue = "${test.tenant:THEIRS}") Tenant tenant) {
    return tenant.name();
  }

  @GetMapping(path = "/search", version = "2")
  String search(Search search) {
    return search.toString();
  }

  @PostMapping("/upload")
  String upload(@RequestPart Search search) {
    return search.toString();
  }

  /** Each answers for stock Spring's exception and for a refusal. */
  @RestController
  static class Negotiated {
    @PostMapping("/negotiated")
    String post(@RequestBody Caller caller) {
      return caller.name();
    }

    @ExceptionHandler(
        exception = {
          DecodeException.class,
          HttpMessageNotReadableException.class,
          ServerWebInputException.class
        },
        produces = "text/html")
    ResponseEntity<String> html() {
      return ResponseEntity.status(418).body("html");
    }

    @ExceptionHandler(
        exception = {
          DecodeException.class,
          HttpMessageNotReadableException.class,
          ServerWebInputException.class
        },
        produces = "text/csv")
    ResponseEntity<String> csv() {
      return ResponseEntity.status(418).body("csv");
    }
  }
}
