// Before a step is shown, asks for each point that it plots, and says how close the answer was.
"use strict";

// Pixels by which a well-aimed pointer may miss.
const AIM = { mouse: 2, pen: 3, touch: 7 };

class Practice {
  constructor(player, root) {
    Object.assign(this, { player, scene: player.scene, sheet: player.sheet, progress: player.progress });
    this.form = root.querySelector(".question");
    this.field = this.form.elements.ordinate;
    this.submit = this.form.querySelector(".primary");
    this.ask = this.form.querySelector(".ask");
    this.verdict = this.form.querySelector(".verdict");
    this.placing = root.querySelector(".placing");
    this.score = root.querySelector(".score");
    this.revealed = new Set();
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.judged ? this.askNext() : this.judge();
    });
    this.field.addEventListener("input", () => this.place(null));
  }

  get answers() {
    return this.progress.kept.answers;
  }

  /** A step's questions that are still to be answered. */
  waiting(number) {
    if (!number || this.revealed.has(number)) return [];
    return this.scene.steps[number - 1].questions.filter(({ id }) => !(id in this.answers));
  }

  get asking() {
    return !this.form.hidden;
  }

  start(number) {
    this.number = number;
    this.step = this.scene.steps[number - 1];
    this.form.hidden = false;
    for (const question of this.step.questions) if (question.id in this.answers) this.showPoint(question);
    this.askNext();
  }

  stop() {
    this.form.hidden = this.placing.hidden = true;
    this.showScore();
  }

  reveal() {
    this.revealed.add(this.number);
    this.player.go(this.number, true);
  }

  forget() {
    this.revealed.clear();
    this.progress.keep({ answers: {} });
    this.player.go(this.player.number);
  }

  askNext() {
    const [all, left] = [this.step.questions, this.waiting(this.number)];
    if (!left.length) return this.reveal();
    [this.question] = left;
    this.judged = this.field.readOnly = false;
    this.field.value = "";
    this.submit.textContent = "Check";
    this.form.querySelector(".count").textContent = `Point ${all.length - left.length + 1} of ${all.length}`;
    this.form.querySelector(".quantity").textContent = this.question.quantity;
    this.form.querySelector(".unit").textContent = this.question.unit.name;
    Object.assign(this.ask, { textContent: this.question.ask, hidden: false });
    this.say("", "");
    this.place(null);
    this.player.stations.choose(this.question.station);
    if (document.activeElement === this.submit && this.typed) this.field.focus();
  }

  /** Put the student's mark down, or take it up. It reads like a rule, so that it can be set with care. */
  place(point, pointerType) {
    if (this.judged) return;
    this.sheet.attempts.querySelectorAll(".attempt").forEach((mark) => mark.remove());
    this.placed = point && { point, slack: (AIM[pointerType] ?? AIM.touch) / this.sheet.pixels() };
    this.placing.hidden = !point;
    if (!point) return;
    this.field.value = "";
    this.say("", "");
    const { spot, gauge } = this.question;
    const foot = gauge.upright && !spot.top ? [point[0], spot.foot[1]] : spot.foot;
    svgElement("path", { d: through([foot, point]), class: "attempt reach" }, this.sheet.attempts);
    svgElement("path", { d: `M${point}h0`, class: "attempt mark" }, this.sheet.attempts);
    const length = gauge.upright ? Math.abs(foot[1] - point[1]) : distance(foot, point);
    this.placing.textContent = `${gauge.name}: ${withUnit(length / gauge.perUnit, gauge.unit)}`;
  }

  judge() {
    const outcome = this.placed ? this.judgePlace() : this.judgeNumber();
    if (!outcome) return this.say("Touch the drawing where the point goes, or type a number such as 12.5.", "");
    this.typed = !this.placed;
    this.judged = this.field.readOnly = true;
    this.progress.keep({ answers: { ...this.answers, [this.question.id]: outcome.right } });
    this.ask.hidden = true;
    this.say(`${outcome.words} ${this.question.truth}`, outcome.right ? "right" : "wrong");
    this.submit.textContent = this.waiting(this.number).length ? "Next point" : "See it drawn";
    this.showPoint(this.question);
    this.player.stations.light();
    this.showScore();
  }

  judgeNumber() {
    const { answer, tolerance, unit } = this.question;
    const error = readNumber(this.field.value, unit) - answer;
    if (Number.isNaN(error)) return null;
    if (within(error, tolerance / 10)) return { right: true, words: "Spot on." };
    const right = within(error, tolerance);
    const miss = `${withUnit(Math.abs(error), unit)} too ${error > 0 ? "much" : "little"}`;
    return { right, words: `${right ? "Close enough" : "Not quite"}: ${miss}.` };
  }

  judgePlace() {
    const { perUnit } = this.scene.figures[this.step.figure];
    const gap = distance(this.placed.point, this.question.spot.at);
    const miss = `${withUnit(gap / perUnit, this.scene.unit)} away`;
    if (within(gap / perUnit, this.question.reach)) return { right: true, words: `Well placed: ${miss}.` };
    // On a small screen a fingertip is allowed more than a pencil, but never more than twice as much.
    const fair = gap <= this.placed.slack && within(gap / perUnit, 2 * this.question.reach);
    if (fair) return { right: true, words: `As near as a touch can tell: ${miss}.` };
    return { right: false, words: `Not quite: ${miss}.` };
  }

  showPoint({ spot }) {
    svgElement("path", { d: `M${spot.at}h0`, class: "truth" }, this.sheet.attempts);
  }

  say(words, kind) {
    this.verdict.textContent = words;
    this.verdict.className = `verdict ${kind}`;
  }

  showScore() {
    const results = Object.values(this.answers);
    const all = this.scene.steps.flatMap((step) => step.questions).length;
    this.score.hidden = !this.player.practising;
    this.score.querySelector("button").hidden = !results.length;
    this.score.querySelector("span").textContent = results.length
      ? `${results.filter(Boolean).length} right of ${results.length} tried, out of ${all} points.`
      : `Go through the steps. You will be asked for each of ${all} points before it is drawn.`;
  }
}
