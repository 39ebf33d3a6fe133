package dev.loopdesk.platform.web;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.info.License;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.lang.reflect.RecordComponent;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What every operation in the OpenAPI document shares. */
@Configuration(proxyBeanMethods = false)
class ApiDescription {

    static {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Caller.class, Paging.class);
    }

    @Bean
    OpenAPI loopdeskApi(Site site) {
        return new OpenAPI()
                .info(
                        new Info()
                                .title("Loopdesk API")
                                .version("1")
                                .license(new License()
                                        .name("Apache-2.0")
                                        .url("https://www.apache.org/licenses/LICENSE-2.0"))
                                .description(
                                        "Sign in at /api/v1/auth/login and send the access token as a Bearer token. Version 1 only grows: ignore fields and values that you do not know."))
                .addServersItem(new Server().url(site.url("")))
                .addSecurityItem(new SecurityRequirement().addList("bearer"))
                .components(new Components()
                        .addSecuritySchemes(
                                "bearer",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.HTTP)
                                        .scheme("bearer"))
                        .addSecuritySchemes(
                                "projectKey",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.APIKEY)
                                        .in(SecurityScheme.In.HEADER)
                                        .name("X-Api-Key"))
                        .addSecuritySchemes(
                                "projectSecret",
                                new SecurityScheme()
                                        .type(SecurityScheme.Type.APIKEY)
                                        .in(SecurityScheme.In.HEADER)
                                        .name("X-Api-Secret")));
    }

    @Bean
    OperationCustomizer sharedParts() {
        return (operation, handler) -> {
            if (List.of(handler.getMethod().getParameterTypes()).contains(Paging.class)) {
                operation.addParametersItem(new QueryParameter().name("page").schema(new IntegerSchema()._default(1)));
                operation.addParametersItem(new QueryParameter()
                        .name("per_page")
                        .description("At most 100")
                        .schema(new IntegerSchema()._default(Paging.DEFAULT_SIZE)));
                operation.addParametersItem(new QueryParameter()
                        .name("limit")
                        .description("Another name for per_page")
                        .schema(new IntegerSchema()));
                operation.addParametersItem(new QueryParameter()
                        .name("cursor")
                        .description("The next_cursor of the previous page")
                        .schema(new StringSchema()));
            }

            return operation;
        };
    }

    /** Describes records as they are serialized: in snake case, and with JSpecify's nullness. */
    @Bean
    ModelResolver records() {
        return new ModelResolver(Json.mapper().copy().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)) {
            @Override
            @SuppressWarnings("rawtypes") // The library's own signature.
            public @Nullable Schema resolve(
                    AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
                Schema<?> schema = super.resolve(type, context, chain);
                Class<?> raw = objectMapper().constructType(type.getType()).getRawClass();
                if (schema != null && raw.isRecord()) {
                    String reference = schema.get$ref();
                    Schema<?> model = reference == null
                            ? schema
                            : context.getDefinedModels()
                                    .get(reference.substring(Components.COMPONENTS_SCHEMAS_REF.length()));
                    if (model != null && model.getProperties() != null) {
                        Stream.of(raw.getRecordComponents()).forEach(field -> describeNullness(model, field));
                    }
                }
                return schema;
            }
        };
    }

    private static void describeNullness(Schema<?> model, RecordComponent field) {
        String name = PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(field.getName());
        Schema<?> property = model.getProperties().get(name);
        if (property == null) {
            return;
        }
        if (!field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            if (model.getRequired() == null || !model.getRequired().contains(name)) {
                model.addRequiredItem(name);
            }
        } else if (property.get$ref() != null) {
            // "nullable" needs a type beside it. Any JSON value has none, and includes null as it is.
            if (!property.get$ref().endsWith("/JsonNode")) {
                model.addProperty(name, new ObjectSchema().nullable(true).addAllOfItem(property));
            }
        } else {
            property.setNullable(true);
        }
    }
}
