package io.codecbind.spring;

/** A part of a request. Its name in lower case is the {@code in} of an error. */
public enum Source {
  /** The JSON body. */
  BODY,
  /** The query string. */
  QUERY,
  /** The variables of the path. */
  PATH,
  /** The headers, whose names match in any letter case. */
  HEADER,
  /** The cookies. */
  COOKIE,
  /** The fields of a URL-encoded or multipart form, without the query's values. */
  FORM,
  /** The part of a multipart request that has the parameter's name. */
  PART
}
