package io.codecbind.integration.twins.rest;

import org.springframework.data.repository.CrudRepository;

/** Spring Data REST exports this. */
public interface Shelves extends CrudRepository<Shelf, Long> {}
