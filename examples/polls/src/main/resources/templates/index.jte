@import dev.reinhardt.i18n.I18n
@import example.polls.Choice
@import example.polls.Question
@import example.polls.Urls
@param java.util.List<Question> questions
@param java.time.Instant now
@template.layout(title = "Latest polls", content = @`
  <h1>Latest polls</h1>
  <ul class="polls">
    @for(var question : questions)
      <li>
        <a href="${Urls.pollsDetail(question.id())}">${question.text()}</a>
        @if(question.isRecent(now))<span class="badge">New</span>@endif
        <small>${I18n.dateTime(question.published())} · ${I18n.plural("{count} vote", "{count} votes", question.choices().stream().mapToLong(Choice::votes).sum())}</small>
      </li>
    @else
      <li>There are no polls yet.</li>
    @endfor
  </ul>
`)
