package io.codecbind.spring;

import io.codecbind.Dto;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.util.unit.DataSize;

/** The {@code codecbind.*} properties. */
@ConfigurationProperties("codecbind")
public final class CodecbindProperties {

  /** Whether to use Codecbind at all. */
  private boolean enabled = true;

  /**
   * Sources for which Spring's own annotations decode codec-backed types. Decode parameters always
   * do.
   */
  private Set<Source> sources = EnumSet.allOf(Source.class);

  /** What to do, at start-up, about a request body that no codec backs. */
  private Passthrough passthrough = Passthrough.ALLOW;

  /** What to do with keys that a record does not declare. */
  private UnknownFields unknownFields = UnknownFields.IGNORE;

  /** Which fields must be sent, in the types that do not choose for themselves. */
  private Dto.Required required = Dto.Required.ALL;

  /**
   * Whose verdict holds for the marked types that do not choose for themselves. With "spring",
   * marking a type changes neither what is accepted nor what is written.
   */
  private Dto.Compatibility compatibility = Dto.Compatibility.NONE;

  /**
   * Whether a query's text is converted to the declared type. If not, it is a string as in JSON.
   */
  private boolean coerceQueryStrings = true;

  private final Errors errors = new Errors();
  private final Limits limits = new Limits();
  private final Async async = new Async();
  private final Openapi openapi = new Openapi();

  public boolean isEnabled() {
    return enabled;
  }

  public void setEnabled(boolean enabled) {
    this.enabled = enabled;
  }

  public Set<Source> getSources() {
    return sources;
  }

  public void setSources(Set<Source> sources) {
    this.sources = sources;
  }

  public Passthrough getPassthrough() {
    return passthrough;
  }

  public void setPassthrough(Passthrough passthrough) {
    this.passthrough = passthrough;
  }

  public UnknownFields getUnknownFields() {
    return unknownFields;
  }

  public void setUnknownFields(UnknownFields unknownFields) {
    this.unknownFields = unknownFields;
  }

  public Dto.Required getRequired() {
    return required;
  }

  public void setRequired(Dto.Required required) {
    this.required = required;
  }

  public Dto.Compatibility getCompatibility() {
    return compatibility;
  }

  public void setCompatibility(Dto.Compatibility compatibility) {
    this.compatibility = compatibility;
  }

  public boolean isCoerceQueryStrings() {
    return coerceQueryStrings;
  }

  public void setCoerceQueryStrings(boolean coerceQueryStrings) {
    this.coerceQueryStrings = coerceQueryStrings;
  }

  public Errors getErrors() {
    return errors;
  }

  public Limits getLimits() {
    return limits;
  }

  public Async getAsync() {
    return async;
  }

  public Openapi getOpenapi() {
    return openapi;
  }

  /** The error response. */
  public static final class Errors {

    /** Envelope of the error response. */
    private Format format = Format.PROBLEM;

    /** Status of the error response: 400 or 422. */
    private int status = 400;

    /** Whether errors show the value that was sent, where it is not sensitive. */
    private boolean includeValue = true;

    /**
     * Whether handlers without a codec-backed parameter also report every fault, in the same shape.
     */
    private boolean unify = false;

    public Format getFormat() {
      return format;
    }

    public void setFormat(Format format) {
      this.format = format;
    }

    public int getStatus() {
      return status;
    }

    public void setStatus(int status) {
      if (status != 400 && status != 422) {
        throw new IllegalArgumentException("codecbind.errors.status must be 400 or 422");
      }
      this.status = status;
    }

    public boolean isIncludeValue() {
      return includeValue;
    }

    public void setIncludeValue(boolean includeValue) {
      this.includeValue = includeValue;
    }

    public boolean isUnify() {
      return unify;
    }

    public void setUnify(boolean unify) {
      this.unify = unify;
    }
  }

  /** Bounds on the work that one request can cause. */
  public static final class Limits {

    /** Largest JSON body or part. */
    private DataSize maxBodySize = DataSize.ofMegabytes(10);

    /** Deepest nesting of objects and arrays. */
    private int maxDepth = 200;

    /** Number of errors after which decoding stops. */
    private int maxErrors = 100;

    /** Most digits in a number, the exponent's effect included. */
    private int maxNumberDigits = 1000;

    /** Most list slots that indices may skip. */
    private int maxIndexGap = 10_000;

    /** How many times the work of reading it once an input may cause, beyond a fixed allowance. */
    private int maxWorkFactor = 16;

    public DataSize getMaxBodySize() {
      return maxBodySize;
    }

    public void setMaxBodySize(DataSize maxBodySize) {
      this.maxBodySize = maxBodySize;
    }

    public int getMaxDepth() {
      return maxDepth;
    }

    public void setMaxDepth(int maxDepth) {
      this.maxDepth = maxDepth;
    }

    public int getMaxErrors() {
      return maxErrors;
    }

    public void setMaxErrors(int maxErrors) {
      this.maxErrors = maxErrors;
    }

    public int getMaxNumberDigits() {
      return maxNumberDigits;
    }

    public void setMaxNumberDigits(int maxNumberDigits) {
      this.maxNumberDigits = maxNumberDigits;
    }

    public int getMaxIndexGap() {
      return maxIndexGap;
    }

    public void setMaxIndexGap(int maxIndexGap) {
      this.maxIndexGap = maxIndexGap;
    }

    public int getMaxWorkFactor() {
      return maxWorkFactor;
    }

    public void setMaxWorkFactor(int maxWorkFactor) {
      this.maxWorkFactor = maxWorkFactor;
    }
  }

  /** Bounds on the rules that are added with refineAsync, for each input. */
  public static final class Async {

    /** Most values that are asked about. */
    private int maxChecks = 1000;

    /** Most answers that are awaited at a time. */
    private int concurrency = 8;

    /** Time for all answers together. */
    private Duration timeout = Duration.ofSeconds(10);

    public int getMaxChecks() {
      return maxChecks;
    }

    public void setMaxChecks(int maxChecks) {
      this.maxChecks = maxChecks;
    }

    public int getConcurrency() {
      return concurrency;
    }

    public void setConcurrency(int concurrency) {
      this.concurrency = concurrency;
    }

    public Duration getTimeout() {
      return timeout;
    }

    public void setTimeout(Duration timeout) {
      this.timeout = timeout;
    }
  }

  /** The OpenAPI document. */
  public static final class Openapi {

    /** Whether a type whose requests and responses differ gets a schema for each. */
    private boolean splitSchemas = true;

    /**
     * File to write the document to at start-up, or - for standard output. The application then
     * exits.
     */
    private @Nullable String export;

    public boolean isSplitSchemas() {
      return splitSchemas;
    }

    public void setSplitSchemas(boolean splitSchemas) {
      this.splitSchemas = splitSchemas;
    }

    public @Nullable String getExport() {
      return export;
    }

    public void setExport(@Nullable String export) {
      this.export = export;
    }
  }

  /** What to do about a request body that no codec backs. */
  public enum Passthrough {
    /** Leave it to Spring. */
    ALLOW,
    /** Leave it to Spring, and log a warning at start-up. */
    WARN,
    /** Stop start-up. */
    FAIL
  }

  /** What to do with unknown keys. */
  public enum UnknownFields {
    /** Drop them, unless the record is strict. */
    IGNORE,
    /** Report each as UNKNOWN_FIELD. */
    REJECT
  }

  /** The envelope of the error response. */
  public enum Format {
    /** RFC 9457 problem details. */
    PROBLEM,
    /** The envelope of nestjs-io-ts. */
    NEST,
    /**
     * None: faults are thrown as Spring's own exceptions, for the application's handlers to answer.
     */
    SPRING
  }
}
