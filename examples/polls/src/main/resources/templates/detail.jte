@import dev.reinhardt.middleware.security.Csrf
@import example.polls.Question
@import example.polls.Urls
@param Question question
@param String error
@template.layout(title = question.text(), content = @`
  <form method="post" action="${Urls.pollsVote(question.id())}">
    ${Csrf.field()}
    <fieldset>
      <legend><h1>${question.text()}</h1></legend>
      @if(!error.isEmpty())
        <p class="error" role="alert">${error}</p>
      @endif
      @for(var choice : question.choices())
        <label><input type="radio" name="choice" value="${choice.id()}">${choice.text()}</label>
      @endfor
    </fieldset>
    <p class="actions"><button>Vote</button> <a href="${Urls.pollsResults(question.id())}">See the results</a></p>
  </form>
`)
