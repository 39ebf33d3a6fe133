@import dev.loopdesk.board.Post
@param Post.View post
@param String email
@template.layout.page(title = "Confirm your vote", width = "slim", content = @`
  <form class="card empty" method="post">
    @template.form.csrf()
    <h1 dir="auto">${post.title()}</h1>
    <p class="muted">Vote as ${email}? This browser remembers the address, so your next vote takes one click.</p>
    <button class="primary">Confirm my vote</button>
  </form>
`)
