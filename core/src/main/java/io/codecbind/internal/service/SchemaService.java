package io.codecbind.internal.service;

import io.codecbind.internal.engine.Program;
import io.codecbind.internal.schema.SchemaSet;
import io.codecbind.internal.spi.CompiledCodec;
import io.codecbind.internal.spi.SchemaDirection;
import io.codecbind.internal.spi.SchemaDocument;
import io.codecbind.schema.Dialect;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The schemas of one document as other modules see them. */
record SchemaService(SchemaSet schemas) implements SchemaDocument {

  @Override
  public Map<String, Object> describe(CompiledCodec codec, SchemaDirection flow) {
    Program program = ProgramService.program(codec);
    return schemas.describe(program.node(), flow, program);
  }

  @Override
  public Map<String, Object> describePresent(CompiledCodec codec) {
    Program program = ProgramService.program(codec);
    return schemas.describePresent(program.node(), program);
  }

  @Override
  public Map<String, Object> describeInPlace(CompiledCodec codec) {
    return SchemaSet.spelledOut(describe(codec, SchemaDirection.INPUT));
  }

  @Override
  public List<Parameter> parameters(String name, CompiledCodec codec, Predicate<Class<?>> loaded) {
    Program program = ProgramService.program(codec);
    return schemas.parameters(name, program.node(), program, loaded);
  }

  @Override
  public Finished finish(
      Collection<Map<String, Object>> roots, Set<String> taken, Dialect dialect) {
    return schemas.finish(roots, taken, dialect);
  }

  @Override
  public Map<String, Object> standalone(Map<String, Object> described, Dialect dialect) {
    return schemas.standalone(described, dialect);
  }
}
