package dev.loopdesk.platform.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.loopdesk.platform.ConflictRetry;
import dev.loopdesk.platform.FaultIsolation;
import dev.loopdesk.platform.Refused;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.servlet.error.ErrorController;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.stereotype.Controller;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns whatever a request threw into a refusal that names the cause. */
@Controller
@ControllerAdvice
class ExceptionTranslator implements ErrorController {

    private static final Logger LOG = LoggerFactory.getLogger(ExceptionTranslator.class);

    private final Problems problems;

    ExceptionTranslator(Problems problems) {
        this.problems = problems;
    }

    @ExceptionHandler
    void inController(Exception failure, HttpServletRequest request, HttpServletResponse response) throws IOException {
        // A broken pipe may also be the database's, and that must not pass for success.
        if (!FaultIsolation.isDatabaseDown(failure)
                && DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return;
        }
        if (failure instanceof ErrorResponse standard) {
            standard.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        problems.answer(request, response, explain(failure));
    }

    /** The container forwards here what failed outside a controller. */
    @RequestMapping("/error")
    void inFilter(HttpServletRequest request, HttpServletResponse response) throws IOException {
        Refused refusal = request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Exception failure
                ? explain(failure)
                : ofStatus(
                        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status
                                ? status
                                : 404);
        problems.answer(request, response, refusal);
    }

    private static Refused explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refused refusal) {
                return refusal;
            }
        }
        return faultOfTheRequest(failure).orElseGet(() -> faultOfOurs(failure));
    }

    private static Optional<Refused> faultOfTheRequest(Exception failure) {
        if (failure instanceof HttpMessageNotReadableException) {
            return Optional.of(
                    failure.getCause() instanceof JsonProcessingException json
                            ? JsonFaults.explain(json)
                            : Refused.invalid("body", "Send one JSON object."));
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            Class<?> wanted = ResolvableType.forMethodParameter(mismatch.getParameter())
                    .getGeneric()
                    .resolve(mismatch.getParameter().getParameterType());
            return Optional.of(Refused.invalid(mismatch.getName(), JsonFaults.expected(wanted)));
        }
        if (failure instanceof MissingServletRequestParameterException missing) {
            return Optional.of(Refused.invalid(missing.getParameterName(), "This is required."));
        }
        if (failure instanceof MissingServletRequestPartException missing) {
            return Optional.of(Refused.invalid(missing.getRequestPartName(), "Send a file in this field."));
        }
        if (failure instanceof MultipartException && !(failure instanceof ErrorResponse)) {
            return Optional.of(Refused.invalid("body", "Send the file as multipart/form-data."));
        }
        if (failure instanceof ErrorResponse standard
                && standard.getStatusCode().is4xxClientError()) {
            return Optional.of(ofStatus(standard.getStatusCode().value()));
        }
        return Optional.empty();
    }

    private static Refused faultOfOurs(Exception failure) {
        if (ConflictRetry.isConflict(failure)) {
            LOG.warn(
                    "A request kept colliding: {}",
                    NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
            return Refused.conflict("concurrent_change", "Someone else made a change at the same moment. Try again.");
        }
        if (FaultIsolation.isDatabaseDown(failure)) {
            LOG.warn(
                    "The database cannot be reached: {}",
                    NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
            return ofStatus(503);
        }
        LOG.error("A request failed", failure);
        return ofStatus(500);
    }

    static Refused ofStatus(int code) {
        HttpStatus status = requireNonNullElse(HttpStatus.resolve(code), HttpStatus.INTERNAL_SERVER_ERROR);
        String detail =
                switch (status) {
                    case NOT_FOUND -> "There is nothing at this address.";
                    case METHOD_NOT_ALLOWED -> "This address does not take that method.";
                    case UNSUPPORTED_MEDIA_TYPE ->
                        "Send the body as application/json, or a file as multipart/form-data.";

                    case SERVICE_UNAVAILABLE -> "The database cannot be reached. Try again shortly.";
                    case INTERNAL_SERVER_ERROR -> "Something went wrong on our side. The server's log has the cause.";
                    default -> "The request was refused: " + status.getReasonPhrase() + ".";
                };
        return new Refused(status, status.name().toLowerCase(Locale.ROOT), detail);
    }
}
