<constraint-mappings xmlns="https://jakarta.ee/xml/ns/validation/mapping" version="3.0">
  <bean class="io.codecbind.integration.twins.ValidationTwinTest$FromXml" ignore-annotations="true">
    <field name="name">
      <constraint annotation="jakarta.validation.constraints.Size">
        <element name="max">3</element>
      </constraint>
    </field>
  </bean>
</constraint-mappings>
