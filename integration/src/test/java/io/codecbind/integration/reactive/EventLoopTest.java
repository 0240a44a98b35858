package io.codecbind.integration.reactive;

import static org.assertj.core.api.Assertions.assertThat;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import io.codecbind.integration.Web;
import io.codecbind.patch.Patch;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.blockhound.BlockHound;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Has BlockHound watch the event loop while rules wait. It only takes notes, since it stays
 * installed for other tests.
 */
class EventLoopTest {
  private static final List<String> BLOCKED = new CopyOnWriteArrayList<>();
  private static Web web;
  private static Scheduler timers;

  static class OwnEventLoops {
    @Bean
    ReactorResourceFactory resources() {
      ReactorResourceFactory resources = new ReactorResourceFactory();
      resources.setUseGlobalResources(false);
      return resources;
    }
  }

  record Member(String name) {
    static final Codec<Member> CODEC =
        Codecs.record(Member.class)
            .field(
                Member::name,
                Codecs.string()
                    .refineAsync(
                        name ->
                            Mono.just(!name.equals("taken"))
                                .delayElement(Duration.ofMillis(20), timers)
                                .toFuture(),
                        "Is taken"))
            .refineAsync(
                member -> Mono.just(true).delayElement(Duration.ofMillis(20), timers).toFuture(),
                "No");
  }

  @RestController
  static class Members {
    @PostMapping("/one")
    Mono<Member> one(@RequestBody Mono<Member> member) {
      return member;
    }

    @PostMapping("/many")
    Mono<Long> many(@RequestBody Flux<Member> members) {
      return members.count();
    }

    @GetMapping("/query")
    Member query(@Decode(Source.QUERY) Member member) {
      return member;
    }

    @PatchMapping("/one")
    Mono<Member> change(@RequestBody Patch<Member> patch) {
      return Mono.fromFuture(patch.applyToAsync(new Member("old")));
    }

    @GetMapping("/blocks")
    String blocks() throws InterruptedException {
      Thread.sleep(1);
      return "slept";
    }
  }

  @BeforeAll
  static void start() {
    BlockHound.install(
        builder ->
            builder.blockingMethodCallback(
                method ->
                    BLOCKED.add(
                        method + " in " + List.of(Thread.currentThread().getStackTrace()))));
    // BlockHound judges each thread once, and never watches one that was busy while it was
    // installed. So the server and the rules get new threads.
    timers = Schedulers.newParallel("rules", 2);
    web = Web.start(Web.application(Members.class, OwnEventLoops.class));
    // Classes and bundles are read from disk on first use.
    requests();
  }

  @AfterAll
  static void stop() {
    web.close();
    timers.dispose();
  }

  private static void requests() {
    web.post("/one", "{'name':'ann'}").is(200, "{'name':'ann'}");
    web.post("/one", "{'name':'taken'}").fails(400, "body:name INVALID_VALUE");
    web.post("/many", "[{'name':'ann'},{'name':'taken'}]")
        .fails(400, "body:[1].name INVALID_VALUE");
    web.call("POST", "/many")
        .text("application/x-ndjson", "{\"name\":\"ann\"}\n{\"name\":\"bo\"}\n")
        .is(200, "2");
    web.call("POST", "/many")
        .text("application/x-ndjson", "{\"name\":\"ann\"}\n{\"name\":\"taken\"}\n")
        .fails(400, "body:[1].name INVALID_VALUE");
    web.get("/query?name=taken").fails(400, "query:name INVALID_VALUE");
    web.call("PATCH", "/one").json("{'name':'ann'}").is(200, "{'name':'ann'}");
  }

  @Test
  void noRuleBlocksIt() {
    BLOCKED.clear();
    requests();

    // A timer thread that was idle before BlockHound came is seen waiting for its next task.
    assertThat(BLOCKED).filteredOn(call -> !call.contains("ThreadPoolExecutor.getTask")).isEmpty();
  }

  @Test
  void aHandlerThatBlocksIsSeen() {
    BLOCKED.clear();
    web.get("/blocks").is(200, "slept");
    assertThat(BLOCKED).anyMatch(call -> call.contains("sleep"));
  }
}
