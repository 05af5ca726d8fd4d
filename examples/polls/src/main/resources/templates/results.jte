@import dev.reinhardt.i18n.I18n
@import example.polls.Choice
@import example.polls.Question
@import example.polls.Urls
@param Question question
!{var total = Math.max(1, question.choices().stream().mapToLong(Choice::votes).sum());}
@template.layout(title = question.text(), content = @`
  <h1>${question.text()}</h1>
  <ul class="results">
    @for(var choice : question.choices())
      <li>
        <span>${choice.text()}</span>
        <small>${I18n.plural("{count} vote", "{count} votes", choice.votes())} · ${Math.round(100.0 * choice.votes() / total)}%</small>
        <progress value="${choice.votes()}" max="${total}" aria-label="${choice.text()}"></progress>
      </li>
    @endfor
  </ul>
  <p class="actions"><a href="${Urls.pollsDetail(question.id())}">Vote again</a> <a href="${Urls.pollsIndex()}">All polls</a></p>
`)
