package dev.loopdesk.platform.paging;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One page of a list, in the form that the API returns. */
public record Paged<T>(
        List<T> data,
        int page,
        int perPage,
        int total,
        int totalPages,
        boolean totalCapped,
        @Nullable String nextCursor) {

    private static final Pattern OFFSET = Pattern.compile("\\d{1,9}");

    public static <T> Paged<T> of(List<T> rows, Paging paging, long counted, @Nullable String nextCursor) {
        return of(rows, paging, counted, Paging.MAX_COUNT, nextCursor);
    }

    public static <T> Paged<T> of(List<T> rows, Paging paging, long counted, int cap, @Nullable String nextCursor) {
        int total = (int) Math.min(counted, cap);
        int pages = (total + paging.perPage() - 1) / paging.perPage();
        return new Paged<>(rows, paging.page(), paging.perPage(), total, pages, counted > total, nextCursor);
    }

    /** A page of a list that is short enough to be read whole. */
    public static <T> Paged<T> slice(List<T> all, Paging paging) {
        return slice(all.size(), paging, all::subList);
    }

    /** {@code rows} loads the page, from one index up to but not including the other. */
    public static <T> Paged<T> slice(int total, Paging paging, BiFunction<Integer, Integer, List<T>> rows) {
        int from = Math.min(
                total,
                paging.position(OFFSET).map(at -> Integer.parseInt(at.group())).orElse(paging.offset()));
        int to = Math.min(total, from + paging.perPage());
        return of(rows.apply(from, to), paging, total, to < total ? Paging.encode(String.valueOf(to)) : null);
    }

    public <R> Paged<R> map(Function<T, R> view) {
        return with(data.stream().map(view).toList());
    }

    public <R> Paged<R> with(List<R> rows) {
        return new Paged<>(rows, page, perPage, total, totalPages, totalCapped, nextCursor);
    }
}
