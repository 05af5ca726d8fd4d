@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.middleware.security.Csrf
@param java.util.List<example.ledger.billing.Comment> comments
@param String url
<h2>Comments</h2>
<form class="card" method="post" action="${url}">
  @for(var comment : comments)
    <p><small>${comment.author()} · ${I18n.dateTime(comment.written())}</small><br>${comment.text()}</p>
  @endfor
  ${Csrf.field()}
  <label for="comment">Your comment</label>
  <textarea id="comment" name="text" maxlength="2000" required></textarea>
  <button>Comment</button>
</form>
