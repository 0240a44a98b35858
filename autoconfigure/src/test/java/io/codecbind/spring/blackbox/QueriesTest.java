package io.codecbind.spring.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import io.codecbind.Dto;
import io.codecbind.WithDefault;
import io.codecbind.spring.Decode;
import io.codecbind.spring.Source;
import io.codecbind.types.Email;
import io.codecbind.types.Phone;
import io.codecbind.types.Port;
import io.codecbind.types.Slug;
import io.codecbind.types.Uuid;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder;

class QueriesTest {
  enum Sort {
    NEW,
    TOP,
    top
  }

  record Range(int min, int max) {}

  record Item(Slug sku, @WithDefault("1") int count) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "by")
  sealed interface Filter {}

  @JsonTypeName("port")
  record ByPort(Port port) implements Filter {}

  @Dto
  record Everything(
      Optional<String> text,
      Optional<Integer> number,
      Optional<Double> real,
      Optional<Boolean> flag,
      Optional<Sort> sort,
      Optional<LocalDate> day,
      Optional<Email> email,
      Optional<Phone> phone,
      Optional<List<String>> tags,
      Optional<Set<Long>> ids,
      Optional<List<Double>> reals,
      Optional<List<Uuid>> uuids,
      Optional<Range> price,
      Optional<List<Item>> items,
      Optional<Map<String, String>> labels,
      @JsonProperty("page.size") Optional<Integer> pageSize,
      Optional<Filter> filter,
      Optional<Object> any,
      Optional<Everything> more) {}

  @Dto(strict = true)
  record Strict(@WithDefault("7") @Nullable Integer level, Optional<Range> price) {}

  @RestController
  static class Endpoints {
    @RequestMapping("/all")
    Everything all(@Decode(Source.QUERY) Everything query) {
      return query;
    }

    @GetMapping(path = "/strict", params = "view")
    Strict strict(@Decode(Source.QUERY) Strict query, @RequestParam Optional<String> other) {
      return query;
    }

    @GetMapping("/named/{id}")
    List<Object> named(
        @Decode(Source.PATH) UUID id,
        @RequestParam(name = "p", defaultValue = "${default.port:80}") Port port,
        @RequestParam(required = false) Slug slug,
        @Decode(Source.QUERY) @WithDefault("[]") List<Integer> n) {
      return Arrays.asList(id, port, slug, n);
    }

    @GetMapping("/implicit")
    Strict implicit(Strict query) {
      return query;
    }

    @GetMapping("/map")
    Map<String, Port> map(@RequestParam Map<String, Port> ports) {
      return ports;
    }

    @GetMapping("/link")
    String link() {
      return MvcUriComponentsBuilder.fromMethodName(
              Endpoints.class, "named", new UUID(0, 1), new Port(1), null, List.of(2, 3))
          .toUriString();
    }
  }

  private static final App APP = App.of(Endpoints.class);

  @Test
  void textIsCoercedByTheDeclaredType() {
    APP.run(
        client -> {
          client
              .get("/all?text=007&number=010&real=1e3&flag=YES&sort=new&day=%202030-01-31%20")
              .gives(
                  "{'text':'007','number':10,'real':1000.0,'flag':true,'sort':'NEW','day':'2030-01-31'}");
          client
              .get("/all?number=%20-2.0&flag=off&sort=top&text=%20")
              .gives("{'number':-2,'flag':false,'sort':'top','text':' '}");
          for (String number : List.of("0x1F", "1e3", "12abc", "1,000", "%D9%A1", "--1")) {
            client.get("/all?number=" + number).fails("query:number INVALID_TYPE");
          }
          client
              .get("/all?number=2.9&real=NaN&flag=maybe&sort=Top")
              .fails(
                  "query:number INVALID_INTEGER",
                  "query:real INVALID_TYPE",
                  "query:flag INVALID_TYPE",
                  "query:sort INVALID_ENUM");
          client
              .send(MockMvcRequestBuilders.get("/all").param("number", "5"))
              .gives("{'number':5}");
        });
  }

  @Test
  void blankAndNullTextCountAsOmittedUnlessTheTypeTakesThem() {
    APP.run(
        client -> {
          client
              .get(
                  "/all?number=&email=%20&tags=&price.min=&price.max=&items[0].sku=&ids=undefined&day=null&text=null&labels.a=")
              .gives("{'text':'null','labels':{'a':''}}");
          client.get("/all?number=&number=5").gives("{'number':5}");
          client.get("/strict?view&level=null").gives("{'level':null}");
          client.get("/strict?view&level=undefined").gives("{'level':7}");
          client
              .get("/all?price.min=null&price.max=")
              .fails("query:price.min INVALID_TYPE", "query:price.max REQUIRED");
        });
  }

  @Test
  void listsSplitOnlyWhereACommaCannotBeData() {
    APP.run(
        client -> {
          client
              .get("/all?tags=a,b&tags[]=c&ids=1,%202,&ids=3")
              .gives("{'tags':['a,b','c'],'ids':[1,2,3]}");
          client
              .get("/all?reals=1,5&ids=1,1&uuids=550e8400-e29b-41d4-a716-446655440000,x")
              .fails(
                  "query:ids[1] DUPLICATE_ITEM",
                  "query:reals[0] INVALID_TYPE",
                  "query:uuids[1] INVALID_UUID");
        });
  }

  @Test
  void namesReachIntoRecordsListsMapsAndUnions() {
    APP.run(
        client -> {
          client
              .get(
                  "/all?price.min=1&price[max]=2&items[1].sku=b&items[0][sku]=a&labels.app.io=x&labels[b]=y&page.size=3&filter.port=80&filter.by=PORT&any.a=1&any.a=2")
              .gives(
                  "{'price':{'min':1,'max':2},'items':[{'sku':'a','count':1},{'sku':'b','count':1}],'labels':{'app.io':'x','b':'y'},'page.size':3,'filter':{'by':'port','port':80},'any':{'a':['1','2']}}");
          client
              .get("/all?number.x=1&price=5&items[1].sku=a&tags.x=1&filter.port=1")
              .fails(
                  "query:number INVALID_TYPE",
                  "query:tags INVALID_TYPE",
                  "query:price INVALID_TYPE",
                  "query:items[0] REQUIRED",
                  "query:filter.by REQUIRED");
          client
              .get("/all?text=a&text=b&price.min=1&price[min]=2&price.max=3")
              .fails("query:text DUPLICATE_FIELD", "query:price.min DUPLICATE_FIELD");
          client.get("/all?items[99999999999999999999].sku=a").fails("query:items TOO_BIG");
          client.get("/all?" + "more.".repeat(300) + "text=a").fails("query:root TOO_DEEP");
        });
  }

  @Test
  void aLostPlusSignIsExplained() {
    APP.run(
        client -> {
          Reply reply =
              client.send(
                  MockMvcRequestBuilders.get("/all")
                      .param("email", "a b@c.de")
                      .param("phone", " 44 20 7946 0958")
                      .param("sort", "a b"));
          assertThat(
                  reply
                      .fails(
                          "query:sort INVALID_ENUM",
                          "query:email INVALID_EMAIL",
                          "query:phone INVALID_PHONE")
                      .each("suggestion"))
              .map(text -> text.contains("%2B"))
              .containsExactly(false, true, true);
        });
  }

  @Test
  void strictnessSparesWhatSomethingElseBinds() {
    APP.run(
        client -> {
          client.get("/strict?view&other=1&_csrf=x&_method=GET").gives("{'level':7}");
          assertThat(
                  client
                      .get("/strict?view&levle=1")
                      .fails("query:levle UNKNOWN_FIELD")
                      .each("suggestion"))
              .containsExactly("Did you mean \"level\"?");
        });
  }

  @Test
  void scalarsAndListsTakeTheirParametersName() {
    String id = new UUID(0, 1).toString();
    APP.run(
        client -> {
          client.get("/named/" + id + "?p=&n=1,2").gives("['" + id + "',80,null,[1,2]]");
          client
              .get("/named/1-1-1-1-1?p=0x1F&slug=A&n=x")
              .fails(
                  "path:id INVALID_UUID",
                  "query:p INVALID_TYPE",
                  "query:slug INVALID_SLUG",
                  "query:n[0] INVALID_TYPE");
          client.get("/map?a=1&b=-1").fails("query:b INVALID_PORT");
          client.get("/link").says("http://localhost/named/" + id + "?p=1&n=2&n=3");
        });
  }

  @Test
  void aDtoWithoutAnAnnotationIsStillDecodedByItsCodec() {
    APP.run(client -> client.get("/implicit?level=0x1F").fails("query:level INVALID_TYPE"));
  }

  @Test
  void coercionCanBeTurnedOff() {
    APP.with("codecbind.coerce-query-strings=false")
        .run(
            client -> {
              client
                  .get("/all?text=1&sort=NEW&tags=a&day=2030-01-31")
                  .gives("{'text':'1','sort':'NEW','tags':['a'],'day':'2030-01-31'}");
              client
                  .get("/all?number=1&flag=true&sort=new")
                  .fails(
                      "query:number INVALID_TYPE",
                      "query:flag INVALID_TYPE",
                      "query:sort INVALID_ENUM");
            });
  }
}
