package dev.loopdesk.platform.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.paging.Paging;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.web.servlet.filter.OrderedRequestContextFilter;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.format.FormatterRegistry;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Lets a controller method ask for the {@link Caller}, the {@link Form} or the {@link Paging}. */
@Configuration(proxyBeanMethods = false)
class ControllerArguments implements WebMvcConfigurer, HandlerMethodArgumentResolver {

    private final ObjectMapper json;

    ControllerArguments(ObjectMapper json) {
        this.json = json;
    }

    /** Ahead of every filter that can refuse, because the error page reads the current request. */
    @Bean
    static OrderedRequestContextFilter requestContextFilter() {
        var filter = new OrderedRequestContextFilter();
        filter.setOrder(Ordered.HIGHEST_PRECEDENCE + 5);
        return filter;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    /**
     * The API answers in JSON whatever the Accept header says. A 406 would come after the command had been carried out.
     */
    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
        var byHeader = new HeaderContentNegotiationStrategy();
        negotiation.strategies(List.of(
                request -> Problems.isFromProgram(requireNonNull(request.getNativeRequest(HttpServletRequest.class)))
                        ? List.of(MediaType.APPLICATION_JSON, MediaType.ALL)
                        : byHeader.resolveMediaTypes(request)));
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        // Enumerations in a query are accepted in any case, as they are in a body.
        ApplicationConversionService.addApplicationConverters(registry);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return List.of(Caller.class, Form.class, Paging.class).contains(parameter.getParameterType());
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer view,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        if (parameter.getParameterType() == Caller.class) {
            Caller caller = Caller.current().orElse(null);
            if (caller == null && parameter.getParameter().getAnnotatedType().getAnnotation(Nullable.class) == null) {
                throw Refused.unauthorized("Sign in first.");
            }
            return caller;
        }
        if (parameter.getParameterType() == Paging.class) {
            String cursor = request.getParameter("cursor");
            return new Paging(
                    number(request, "page", 1),
                    number(
                            request,
                            StringUtils.hasText(request.getParameter("per_page")) ? "per_page" : "limit",
                            Paging.DEFAULT_SIZE),
                    cursor == null || cursor.isBlank() ? null : cursor);
        }
        var form = new Form(
                requireNonNull(request.getNativeRequest(HttpServletRequest.class)),
                requireNonNull(request.getNativeResponse(HttpServletResponse.class)),
                json);
        requireNonNull(view).addAttribute("form", form);
        return form;
    }

    private static int number(NativeWebRequest request, String name, int otherwise) {
        String typed = request.getParameter(name);
        try {
            return typed == null || typed.isBlank() ? otherwise : Integer.parseInt(typed.strip());
        } catch (NumberFormatException e) {
            throw Refused.invalid(name, "Expected a whole number.");
        }
    }
}
